segsim_library(segsim_identify
    account.c bits.c board.c choice.c clock.c commands.c figures.c firmware.c frames.c guesser.c
    identify.c look.c parts.c refusal.c rehearsal.c rivals.c search.c start.c suspicions.c
    transfers.c)
target_link_libraries(segsim_identify PUBLIC segsim_check segsim_input)
