using System.Globalization;

namespace Oriel.Viewer;

/// <summary>Makes a portal from two opposite corners on a real surface.</summary>
internal sealed class PortalPlacer(Notices notices)
{
    private const float MinSideMetres = 0.05f;

    // These classify a surface by the Y of its unit normal. Walls and floors are snapped to upright and level.
    private const float MaxWallNormalY = 0.2f;
    private const float MinLyingNormalY = 0.7f;
    private const float MinFloorNormalY = 0.98f;

    // Corners that are this far apart give a wall's direction better than their normals do.
    private const float MinBaselineMetres = 0.3f;

    private SurfaceHit? _first;

    /// <summary>The corner that has been clicked so far, in tracking coordinates.</summary>
    public Vector3? FirstCorner => _first?.Point;

    /// <summary>The portal that was placed last, as an entry for a scene file.</summary>
    public string? Json { get; private set; }

    /// <summary>
    /// The rectangle with two opposite corners. On a wall it is upright. On a floor or a table, its top points the way
    /// that the head looks.
    /// </summary>
    public static (Pose Pose, Vector2 Size) Between(SurfaceHit first, SurfaceHit second, Pose head)
    {
        var diagonal = second.Point - first.Point;
        var measured = Vector3.Normalize(first.Normal * first.Confidence + second.Normal * second.Confidence);
        var normal = Snap(measured, diagonal);

        bool isLying = MathF.Abs(measured.Y) > MinLyingNormalY;
        var up = isLying ? Vector3.Cross(normal, Vector3.Transform(Vector3.UnitX, head.Rotation)) : Vector3.UnitY;
        var basis = Matrix4x4.CreateWorld(Vector3.Zero, -normal, up);
        var rotation = Quaternion.Normalize(Quaternion.CreateFromRotationMatrix(basis));

        var size = Vector2.Abs(Vector3.Transform(diagonal, Quaternion.Conjugate(rotation)).AsVector2());
        return (new Pose((first.Point + second.Point) / 2, rotation), size);
    }

    public void Cancel() => _first = null;

    /// <summary>
    /// Takes a click's hit. Returns true if it was the second corner, and the viewer's space has a new portal.
    /// </summary>
    public bool AddCorner(SurfaceHit? hit, Scene scene, Pose head)
    {
        if (hit is not { } corner)
        {
            notices.Warn("The sensor has no depth there. Click on a wall, or on a window's frame.");
            return false;
        }

        if (_first is not { } first)
        {
            _first = corner;
            return false;
        }

        // A size of NaN is not large enough either.
        var (pose, size) = Between(first, corner, head);
        bool isLargeEnough = MathF.Min(size.X, size.Y) >= MinSideMetres;
        if (!isLargeEnough)
        {
            notices.Warn("That leaves the portal no width or no height. Click the opposite corner.");
            return false;
        }

        var (position, rotation) = scene.Viewer.Origin.Transform(pose);
        scene.Viewer.Space.Add(new Portal(size.X, size.Y) { Position = position, Rotation = rotation });
        Json = ToJson(size, position, rotation);
        notices.Info($"Placed a portal, and copied it: {Json}");
        _first = null;
        return true;
    }

    /// <summary>Makes a nearly level surface level, and a nearly upright one upright.</summary>
    private static Vector3 Snap(Vector3 normal, Vector3 diagonal)
    {
        if (MathF.Abs(normal.Y) > MinFloorNormalY)
            return Vector3.Normalize(new Vector3(0, normal.Y, 0));

        bool isWall = MathF.Abs(normal.Y) < MaxWallNormalY;
        if (!isWall)
            return normal;

        var level = Vector3.Normalize(normal with { Y = 0 });
        if (new Vector3(diagonal.X, 0, diagonal.Z).Length() <= MinBaselineMetres)
            return level;

        var fromCorners = Vector3.Normalize(Vector3.Cross(diagonal, Vector3.UnitY));
        return Vector3.Dot(fromCorners, level) < 0 ? -fromCorners : fromCorners;
    }

    private static string ToJson(Vector2 size, Vector3 position, Quaternion rotation)
    {
        string sizeJson = JsonArray([size.X, size.Y], decimals: 3);
        string positionJson = JsonArray([position.X, position.Y, position.Z], decimals: 3);
        string rotationJson = JsonArray([rotation.X, rotation.Y, rotation.Z, rotation.W], decimals: 4);
        return $$"""{ "size": {{sizeJson}}, "position": {{positionJson}}, "rotation": {{rotationJson}} }""";
    }

    private static string JsonArray(float[] numbers, int decimals)
    {
        // Adding zero turns -0 into 0.
        var rounded = numbers.Select(number => Math.Round(number, decimals) + 0.0);
        return $"[{string.Join(", ", rounded.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]";
    }
}
