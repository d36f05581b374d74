namespace Oriel.Sensing;

/// <summary>What a ray met. Neighbouring rays with the same id met the same surface.</summary>
internal readonly record struct RoomHit(float Distance, int Id, Vector3 Normal, Vector3 Color, Finish Finish);

/// <summary>A room for the simulated sensor and camera to cast rays into. Directions are of unit length.</summary>
internal interface IScenery
{
    /// <summary>Around all that looks different at another time.</summary>
    Bounds[] MovingParts { get; }

    void MoveTo(double timeSeconds);

    /// <summary>A ray that meets nothing is taken to have left through glass.</summary>
    RoomHit Cast(Vector3 origin, Vector3 direction);

    /// <summary>The linear colour that a camera sees along a ray.</summary>
    Vector3 Shade(Vector3 origin, Vector3 direction, out int id);
}
