find_package(ZLIB REQUIRED)

segsim_library(segsim_capture
    capture.c grid.c recognise.c slicer.c tally.c
    io/child.c io/descriptor.c io/filters.c io/source.c
    text/csv.c text/csv_layout.c text/csv_mould.c text/csv_shape.c text/table.c
    text/vcd.c text/vcd_header.c text/vcd_signals.c)
target_link_libraries(segsim_capture PUBLIC segsim_base segsim_panels PRIVATE ZLIB::ZLIB)
