/* A zip archive, whose members are read as sources. Checksums are checked. */
#ifndef SIM_CAPTURE_ZIP_ARCHIVE_H
#define SIM_CAPTURE_ZIP_ARCHIVE_H

#include "sim/capture/io/source.h"

enum { MEMBER_NAME_SIZE = 96, NOT_NUMBERED = -1 };

typedef struct {
    struct zip *zip;
    size_t member_count;
    int64_t cut_offset; /* where a file that has lost its directory ends; 0 if it is whole */
    bool last_is_cut;   /* the cut runs through the last member */
    const atomic_bool *stop;
} Archive;

/* Members that are read as one: `name` alone, or `name` followed by `first`, `first` + 1, ... */
typedef struct {
    char name[MEMBER_NAME_SIZE];
    int first;
    bool is_bulk; /* worth megabytes of memory to unpack faster */
} Series;

/* What cannot be read in place, such as a pipe, is first copied to a temporary file. */
Archive *archive_open(Source *source, Error *error);
/* After the sources of its members. */
void archive_close(Archive *archive);
const char *archive_name(const Archive *archive, size_t index);
bool archive_has(const Archive *archive, const char *name);
/* Whether the file ends inside this member. */
bool archive_is_cut(const Archive *archive, size_t index);
/* Whether it has the first member of the series. */
bool archive_has_series(const Archive *archive, const Series *series);
/* Every series of an archive that is cut short ends as cut short. */
Source *archive_open_series(Archive *archive, const Series *series, Error *error);
Source *archive_open_member(Archive *archive, const char *name, Error *error);
/* A member that holds settings, NUL-terminated, for the caller to free. */
char *archive_read_text(Archive *archive, const char *name, Error *error);

#endif
