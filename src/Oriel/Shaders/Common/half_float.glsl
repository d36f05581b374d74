// The range of the HDR attachments and tables, which hold half floats.
#ifndef HALF_FLOAT_GLSL
#define HALF_FLOAT_GLSL

// Light is clamped to this, a little under the greatest half float (65504), so that it never becomes infinite.
const float MAX_HDR_VALUE = 60000.0;

#endif
