/* The `spi` section of a panel file: the layout of a transfer, and the register map. */
#ifndef PANEL_SPI_SPEC_H
#define PANEL_SPI_SPEC_H

#include "core/yaml_tree.h"

typedef struct {
    int page, address;
    uint8_t reset;
    bool reloaded; /* auto reload protects it */
    const char *name;
} register_spec;

/* A field of the header, counted from the header's last bit; a width of 0 means that it is absent.
 */
typedef struct {
    int shift, width;
} header_field;

typedef struct {
    int header_bits;
    header_field read, chip_id, address;
    int read_level, chip_id_value;
    bool lsb_first;
    bool sample_on_fall;
    int page_address; /* the address that selects the page; -1 if there are no pages */
    register_spec *registers;
    size_t register_count;
} spi_spec;

/* `section` is not NULL. What is loaded lives in `pool`. */
int spi_spec_load(spi_spec *spi, const tree_node *section, arena *pool, panelsim_error *error);

#endif
