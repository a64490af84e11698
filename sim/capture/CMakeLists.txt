find_package(ZLIB REQUIRED)
pkg_check_modules(READING REQUIRED IMPORTED_TARGET libzip libdeflate inih libcjson)
pkg_check_modules(ISAL IMPORTED_TARGET libisal)

segsim_library(segsim_capture
    analyzer.c capture.c channel_stats.c rate_estimator.c reader.c recognise.c rounding.c slicer.c
    sniff.c
    binary/changes.c binary/dsl.c binary/merger.c binary/raw.c binary/sal.c binary/sal_runs.c
    binary/saleae.c binary/saleae_header.c binary/samples.c binary/settings.c binary/sr.c
    binary/volts.c
    firmware/reader.c
    io/filters.c io/inlet.c io/source.c
    text/csv.c text/csv_layout.c text/csv_shape.c text/csv_time.c text/heading.c
    text/interleaver.c text/row_template.c
    text/byte_log.c text/log_line.c text/log_parser.c
    text/log_survey.c text/spi_table.c text/table.c
    text/vcd.c text/vcd_header.c text/vcd_signals.c
    zip/archive.c zip/inflate_job.c zip/member_stream.c zip/salvage.c)
target_link_libraries(segsim_capture PUBLIC segsim_models
                      PRIVATE PkgConfig::READING ZLIB::ZLIB)

if(ISAL_FOUND)
    target_sources(segsim_capture PRIVATE zip/inflater_isal.c)
    target_link_libraries(segsim_capture PRIVATE PkgConfig::ISAL)
else()
    message(STATUS "ISA-L was not found: very large members of archives are unpacked more slowly")
    target_sources(segsim_capture PRIVATE zip/inflater_zlib.c)
endif()
