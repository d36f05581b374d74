namespace Oriel;

/// <summary>Two integers, laid out as GLSL's <c>ivec2</c>.</summary>
internal readonly record struct Int2(int X, int Y);

/// <summary>Three integers, laid out as GLSL's <c>ivec3</c>.</summary>
internal readonly record struct Int3(int X, int Y, int Z);
