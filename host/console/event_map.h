/* Drawing a frame's events on the whole raster, for the window and for picture files. */
#ifndef HOST_EVENT_MAP_H
#define HOST_EVENT_MAP_H

#include "debug/events.h"
#include "formats/paint.h"

/* An area at 0,0 that suits a picture of them. */
box event_map_size(const event_list *found);

/* Fills `area` with the map and its legend, over the board's picture. Returns the part that the
 * raster takes, which is empty if there is no room or no mode. */
box event_map_draw(const painter *p, box area, const event_list *found, const board *b);

/* Where an event's mark lies within that part. */
box event_map_mark(box raster, const event_list *found, const beam_event *e);

#endif
