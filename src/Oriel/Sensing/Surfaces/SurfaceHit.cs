namespace Oriel.Sensing;

/// <summary>Where a ray met the real world, in tracking coordinates.</summary>
public readonly record struct SurfaceHit
{
    internal SurfaceHit(Vector3 point, Vector3 normal, float confidence)
    {
        Point = point;
        Normal = normal;
        Confidence = confidence;
    }

    /// <summary>On the ray.</summary>
    public Vector3 Point { get; }

    /// <summary>Of unit length, on the side that the sensor sees.</summary>
    public Vector3 Normal { get; }

    /// <summary>
    /// From 0 to 1: the share of the depth around the point that lies on one plane with it. It falls at edges, holes
    /// and curves.
    /// </summary>
    public float Confidence { get; }
}
