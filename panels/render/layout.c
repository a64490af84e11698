#include "panels/render/layout.h"

#include "panels/render/lamps.h"
#include "panels/render/segments.h"

static Box face_box(const Panel *panel) {
    Box face = EMPTY_BOX;
    for (size_t i = 0; i < panel->digit_count; i++) {
        const Digit *digit = &panel->digits[i];
        float height_mm = (float)digit->place.height_mm;
        face = box_union(
            face, box_around(place_centre(&digit->place), 0.54F * height_mm, 0.68F * height_mm));
        for (size_t led = digit->first_led; led < digit->first_led + digit->led_count; led++)
            face = box_union(face, box_grown(segment_box(panel, digit, panel->leds[led].segment),
                                             0.09F * height_mm));
    }
    return face;
}

static float unit_mm(const Panel *panel) {
    double tallest_mm = 0;
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        double lamp_scale = panel->digit_count > 0 ? 3 : 5;
        tallest_mm = fmax(tallest_mm,
                          led->place.height_mm * (led->segment == SEGMENT_LAMP ? lamp_scale : 1));
    }
    return (float)tallest_mm;
}

Layout layout_panel(const Panel *panel) {
    float unit = unit_mm(panel);
    Layout layout = {.unit_mm = unit, .face = face_box(panel), .wall_mm = 0.075F * unit};
    Box parts = layout.face;
    parts.bottom += layout.wall_mm;
    parts = box_union(parts, lamps_box(panel));
    float middle = box_centre(parts).x;
    layout.pads = (Point){middle, parts.top - 0.13F * unit};
    layout.title = (Point){middle, parts.bottom + 0.125F * unit};
    layout.board = box_grown(parts, 0.25F * unit);
    layout.picture = box_grown(layout.board, 0.19F * unit);
    return layout;
}
