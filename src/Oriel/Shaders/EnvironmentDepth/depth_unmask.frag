// Clears the portal mask after a portal has moved. The pipeline writes only green, so the depth in red survives.
#version 450

layout(location = 0) out vec4 outTexel;

void main() {
    outTexel = vec4(0.0);
}
