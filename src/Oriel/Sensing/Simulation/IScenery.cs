namespace Oriel.Sensing;

/// <summary>A ray's hit in a simulated room. Rays with the same <c>Id</c> hit the same surface.</summary>
internal readonly record struct RoomHit(float Distance, int Id, Vector3 Normal, Vector3 Color, Finish Finish)
{
    public const int GlassId = -1;

    /// <summary>The result for a ray that hits nothing. It is taken to have left through glass.</summary>
    public static RoomHit Miss => Glass(Solid.Miss);

    public static RoomHit Glass(float distance, Vector3 normal = default) =>
        new(distance, GlassId, normal, Color: default, Finish.Glass);
}

/// <summary>A room for the simulated sensor and camera to cast rays into. Directions are of unit length.</summary>
internal interface IScenery
{
    /// <summary>The bounds of everything that moves, as of the last <see cref="MoveTo"/>.</summary>
    Bounds[] MovingParts { get; }

    void MoveTo(double timeSeconds);

    /// <summary>Returns a ray's nearest hit, or <see cref="RoomHit.Miss"/>.</summary>
    RoomHit Cast(Vector3 origin, Vector3 direction);

    /// <summary>
    /// Returns the linear colour that a camera sees along a ray. Where the ids of neighbouring pixels differ, there is
    /// an edge to anti-alias.
    /// </summary>
    Vector3 Shade(Vector3 origin, Vector3 direction, out int id);
}
