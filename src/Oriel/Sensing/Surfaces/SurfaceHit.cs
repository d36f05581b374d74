namespace Oriel.Sensing;

/// <summary>The result of a ray cast against the real world, in tracking coordinates.</summary>
public readonly record struct SurfaceHit
{
    internal SurfaceHit(Vector3 point, Vector3 normal, float confidence)
    {
        Point = point;
        Normal = normal;
        Confidence = confidence;
    }

    /// <summary>The point at which the ray met the surface, in metres.</summary>
    public Vector3 Point { get; }

    /// <summary>The unit normal of the surface, on the side that the sensor sees.</summary>
    public Vector3 Normal { get; }

    /// <summary>
    /// The confidence, from 0 to 1: the fraction of the depth texels around the point that lie on one plane with it. It
    /// falls at edges, holes and curves.
    /// </summary>
    public float Confidence { get; }
}
