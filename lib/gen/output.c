#include "gen/output.h"

#include "core/error.h"

#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

/* The fastest levels: a trace is regular enough for them, and large. */
enum { LEVEL = 1, GZIP_WINDOW = 15 + 16, GZIP_MEMORY = 8, PACKED_BYTES = 1 << 17 };

struct output {
    whole_file *file;
    bool gzipping;
    z_stream gzip;
    ZSTD_CCtx *zstd;
    unsigned char packed[PACKED_BYTES];
};

output *output_open(whole_file *file, panelsim_compression compression, panelsim_error *error)
{
    output *out = calloc(1, sizeof *out);
    bool ready = out != NULL;
    if (out && compression == PANELSIM_GZIP) {
        ready = out->gzipping = deflateInit2(&out->gzip, LEVEL, Z_DEFLATED, GZIP_WINDOW,
                                             GZIP_MEMORY, Z_DEFAULT_STRATEGY) == Z_OK;
    } else if (out && compression == PANELSIM_ZSTD) {
        out->zstd = ZSTD_createCCtx();
        ready = out->zstd &&
                !ZSTD_isError(ZSTD_CCtx_setParameter(out->zstd, ZSTD_c_compressionLevel, LEVEL)) &&
                !ZSTD_isError(ZSTD_CCtx_setParameter(out->zstd, ZSTD_c_checksumFlag, 1));
    }
    if (!ready) {
        output_close(out);
        (void)error_no_memory(error);
        return NULL;
    }
    out->file = file;
    return out;
}

static int write_gzip(output *out, const char *bytes, size_t size, bool last, panelsim_error *error)
{
    out->gzip.next_in = (const Bytef *)bytes;
    out->gzip.avail_in = (uInt)size;
    int status = 0;
    do {
        out->gzip.next_out = out->packed;
        out->gzip.avail_out = PACKED_BYTES;
        (void)deflate(&out->gzip, last ? Z_FINISH : Z_NO_FLUSH); /* it fails only if misused */
        status =
            whole_file_write(out->file, out->packed, PACKED_BYTES - out->gzip.avail_out, error);
    } while (!status && out->gzip.avail_out == 0);
    return status;
}

static int write_zstd(output *out, const char *bytes, size_t size, bool last, panelsim_error *error)
{
    ZSTD_inBuffer in = {bytes, size, 0};
    for (;;) {
        ZSTD_outBuffer packed = {out->packed, PACKED_BYTES, 0};
        const size_t left =
            ZSTD_compressStream2(out->zstd, &packed, &in, last ? ZSTD_e_end : ZSTD_e_continue);
        if (ZSTD_isError(left)) {
            return error_set(error, PANELSIM_ERROR_MEMORY, "%s: cannot compress: %s",
                             out->file->path, ZSTD_getErrorName(left));
        }
        const int status = whole_file_write(out->file, out->packed, packed.pos, error);
        if (status || (last ? left == 0 : in.pos == in.size)) {
            return status;
        }
    }
}

int output_write(output *out, const char *bytes, size_t size, bool last, panelsim_error *error)
{
    return out->gzipping ? write_gzip(out, bytes, size, last, error)
           : out->zstd   ? write_zstd(out, bytes, size, last, error)
                         : whole_file_write(out->file, bytes, size, error);
}

void output_close(output *out)
{
    if (out) {
        if (out->gzipping) {
            (void)deflateEnd(&out->gzip);
        }
        (void)ZSTD_freeCCtx(out->zstd);
        free(out);
    }
}
