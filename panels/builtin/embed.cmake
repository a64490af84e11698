# cmake -DOUTPUT=FILE.c -DMODULES=NAME,NAME,... -P embed.cmake
# Writes the definitions for embedded.h.

function(append_bytes name)
    file(READ "${CMAKE_CURRENT_LIST_DIR}/${name}.json" hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    set(source "${source}(const unsigned char[]){${bytes}0}" PARENT_SCOPE)
endfunction()

set(source "#include \"panels/builtin/embedded.h\"\n\nconst EmbeddedFile EMBEDDED_MODULES[] = {\n")
string(REPLACE "," ";" modules "${MODULES}")
foreach(name IN LISTS modules)
    string(APPEND source "    {\"${name}\", ")
    append_bytes(${name})
    string(APPEND source "},\n")
endforeach()
string(APPEND source "    {0, 0}};\n\nconst unsigned char *const EMBEDDED_PARTS = ")
append_bytes(parts)
file(WRITE "${OUTPUT}" "${source};\n")
