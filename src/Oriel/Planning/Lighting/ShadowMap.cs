using System.Drawing;

namespace Oriel.Planning;

/// <summary>
/// One square of the shadow atlas: a directional light's cascade, a spot light's cone, or one cube face of a point
/// light.
/// </summary>
/// <param name="Layer">The atlas's array layer.</param>
/// <param name="Area">Its texels: the whole layer for a cascade, and a quadrant for the others.</param>
internal record struct ShadowMap(int Layer, Rectangle Area)
{
    /// <summary>The light's projection, with reversed Z as an eye has.</summary>
    public Matrix4x4 SpaceToClip;

    /// <summary>A texel's width. Under a perspective projection, it is the width at 1 m.</summary>
    public float TexelMetres;

    /// <summary>The centre of the square in which receivers use the map, in clip coordinates.</summary>
    public Vector2 Centre;

    /// <summary>Half the width of that square.</summary>
    public float Radius;

    /// <summary>The width of the band inside that square in which the map fades into the light's next one.</summary>
    public float FadeWidth;

    /// <summary>A range of <see cref="ShadowPlan.Casters"/>.</summary>
    public IndexRange Casters;

    /// <summary>
    /// Maps with the same signature hold the same depths. It is 0 while no view shows the map's space.
    /// </summary>
    public ulong Signature;
}
