#include "panels/render/lamps.h"

#include <stdio.h>
#include <string.h>

#include "panels/render/layout.h"
#include "panels/render/lettering.h"

/* Of the dome's radius. */
#define FLANGE 1.16F

typedef struct {
    char text[PANEL_NAME_SIZE];
    Point centre;
    float height_mm;
} Label;

typedef struct {
    Point centre;
    float radius_mm;
    Rgb tint;
} Dome;

static float radius_mm(const Led *lamp) {
    return (float)lamp->place.height_mm / 2;
}

/* One size for all, at which no label runs into its neighbour's. */
static float label_height_mm(const Panel *panel) {
    float height_mm = INFINITY;
    const Led *end = panel->leds + panel->led_count;
    for (const Led *led = panel->leds; led < end; led++) {
        if (led->segment != SEGMENT_LAMP)
            continue;
        height_mm = lesser(height_mm, 0.72F * radius_mm(led));
        if (led + 1 == end)
            break;
        float apart_mm = point_distance(place_centre(&led->place), place_centre(&led[1].place));
        float width = (lettering_width_mm(led->name, 1) + lettering_width_mm(led[1].name, 1)) / 2;
        height_mm = lesser(height_mm, greater(apart_mm, radius_mm(led)) / (width + 1.3F));
    }
    return height_mm;
}

/* A bare matrix is labelled like a table, along its top and its left. */
static size_t matrix_labels(const Led *lamp, Label labels[2]) {
    Point centre = place_centre(&lamp->place);
    float radius = radius_mm(lamp);
    int grid_length = (int)strcspn(lamp->name, ".");
    size_t count = 0;
    if (lamp->output < GRID_BITS) {
        labels[count] = (Label){"", point_moved(centre, 0, -2.2F * radius), 0.8F * radius};
        snprintf(labels[count++].text, PANEL_NAME_SIZE, "%s", lamp->name + grid_length + 1);
    }
    if (lamp->output % GRID_BITS == 0) {
        labels[count] = (Label){"", point_moved(centre, -3 * radius, 0), 0.8F * radius};
        snprintf(labels[count++].text, PANEL_NAME_SIZE, "%.*s", grid_length, lamp->name);
    }
    return count;
}

static size_t lamp_labels(const Panel *panel, const Led *lamp, float height_mm, Label labels[2]) {
    if (panel->bare && panel->chip->family == FAMILY_PT6961)
        return matrix_labels(lamp, labels);
    float below_mm = 1.6F * radius_mm(lamp) + height_mm / 2;
    labels[0] = (Label){"", point_moved(place_centre(&lamp->place), 0, below_mm), height_mm};
    memcpy(labels[0].text, lamp->name, PANEL_NAME_SIZE);
    return 1;
}

Box lamps_box(const Panel *panel) {
    Box box = EMPTY_BOX;
    float height_mm = label_height_mm(panel);
    for (const Led *led = panel->leds; led < panel->leds + panel->led_count; led++) {
        if (led->segment != SEGMENT_LAMP)
            continue;
        float reach_mm = 1.4F * radius_mm(led);
        box = box_union(box, box_around(place_centre(&led->place), reach_mm, reach_mm));
        Label labels[2];
        for (size_t i = lamp_labels(panel, led, height_mm, labels); i-- > 0;) {
            float width_mm = lettering_width_mm(labels[i].text, labels[i].height_mm);
            box = box_union(box, box_around(labels[i].centre, width_mm / 2, labels[i].height_mm));
        }
    }
    return box;
}

static Paint shade_shadow(const void *subject, Point at, float pixel_mm) {
    const Dome *dome = subject;
    float radius = dome->radius_mm;
    float distance = point_distance(at, point_moved(dome->centre, 0.15F * radius, 0.28F * radius));
    return (Paint){.cover = 0.85F * ease(1.55F * radius + pixel_mm, 0.85F * radius, distance)};
}

static Paint shade_dome(const void *subject, Point at_mm, float pixel_mm) {
    const Dome *dome = subject;
    Point at = {(at_mm.x - dome->centre.x) / dome->radius_mm,
                (at_mm.y - dome->centre.y) / dome->radius_mm};
    float out = point_distance(at, (Point){0, 0}), pixel = pixel_mm / dome->radius_mm;
    float cover = coverage(out - FLANGE, pixel), lens = coverage(out - 1, pixel);
    float lean = -0.45F * at.x - 0.89F * at.y;
    /* Light that enters a lens at the top gathers at its foot. */
    float body = 0.022F * (1 - 0.6F * out * out) +
                 0.035F * bell(2.2F * point_distance(at, (Point){0.22F, 0.45F}));
    float flange = 0.02F + 0.012F * lean;
    float glint = point_distance(at, (Point){-0.26F, -0.46F});
    float gloss =
        lens * (0.3F * ease(0.17F + pixel / 2, 0.05F, glint) + 0.02F * bell(2.2F * glint)) +
        (1 - lens) * 0.012F * greater(lean, 0) + 0.002F;
    float core = 0.27F + 0.8F * bell(1.15F * out) + 0.1F * bell(9 * (out - 0.84F));
    return (Paint){.colour = rgb_add(rgb_scale(dome->tint, flange + (body - flange) * lens),
                                     (Rgb){gloss, gloss, gloss}),
                   .cover = cover,
                   .glow = cover * (0.13F + (core - 0.13F) * lens)};
}

void lamps_paint(Canvas *canvas, const Panel *panel) {
    float height_mm = label_height_mm(panel);
    for (unsigned index = 0; index < panel->led_count; index++) {
        const Led *led = &panel->leds[index];
        if (led->segment != SEGMENT_LAMP)
            continue;
        Dome dome = {place_centre(&led->place), radius_mm(led), colour_of_wavelength(led->peak_nm)};
        dome.tint = rgb_scale(dome.tint, 1 / (1 + dome.tint.g));
        Box box = box_around(dome.centre, dome.radius_mm, dome.radius_mm);
        canvas_paint(canvas, box_grown(box, 0.9F * dome.radius_mm), shade_shadow, &dome);
        canvas_paint_led(canvas, box_grown(box, (FLANGE - 1) * dome.radius_mm), shade_dome, &dome,
                         index);
        Label labels[2];
        for (size_t i = lamp_labels(panel, led, height_mm, labels); i-- > 0;)
            lettering_paint(canvas, labels[i].text, labels[i].centre, labels[i].height_mm);
    }
}
