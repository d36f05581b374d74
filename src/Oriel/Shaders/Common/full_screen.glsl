// The full-screen triangle: three vertices, without a vertex buffer, that cover the viewport.
#ifndef FULL_SCREEN_GLSL
#define FULL_SCREEN_GLSL

// Its depth is 0, which is infinitely far under reversed-Z.
vec4 fullScreenVertex() {
    float x = gl_VertexIndex == 1 ? 3.0 : -1.0;
    float y = gl_VertexIndex == 2 ? 3.0 : -1.0;
    return vec4(x, y, 0.0, 1.0);
}

#endif
