using System.Globalization;

namespace Oriel.Viewer;

/// <summary>Makes a portal from two opposite corners on a real surface.</summary>
internal sealed class PortalPlacer(Notices notices)
{
    private const float MinSideMetres = 0.05f;

    private SurfaceHit? _first;

    /// <summary>In tracking coordinates.</summary>
    public Vector3? FirstCorner => _first?.Point;

    public string? Json { get; private set; }

    /// <summary>Upright on a wall. On a floor or a table, its top is the way that the head looks.</summary>
    public static (Pose Pose, Vector2 Size) Between(SurfaceHit first, SurfaceHit second, Pose head)
    {
        var normal = Vector3.Normalize(first.Normal * first.Confidence + second.Normal * second.Confidence);
        var diagonal = second.Point - first.Point;
        bool isLevel = MathF.Abs(normal.Y) > 0.7f;

        // Two points far apart give a wall's direction better than its normals do.
        if (MathF.Abs(normal.Y) is < 0.2f or > 0.98f)
            normal = Vector3.Normalize(isLevel ? new Vector3(0, normal.Y, 0) : normal with { Y = 0 });
        if (
            normal.Y == 0
            && (diagonal with { Y = 0 }).Length() > 0.3f
            && Vector3.Normalize(Vector3.Cross(diagonal, Vector3.UnitY)) is var across
        )
        {
            normal = Vector3.Dot(across, normal) < 0 ? -across : across;
        }

        var up = isLevel ? Vector3.Cross(normal, Vector3.Transform(Vector3.UnitX, head.Rotation)) : Vector3.UnitY;
        var rotation = Quaternion.Normalize(
            Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(default, -normal, up))
        );
        return (
            new Pose((first.Point + second.Point) / 2, rotation),
            Vector2.Abs(Vector3.Transform(diagonal, Quaternion.Conjugate(rotation)).AsVector2())
        );
    }

    public void Cancel() => _first = null;

    /// <summary>Returns true if this was the second corner, and the viewer's space has a new portal.</summary>
    public bool Take(SurfaceHit? hit, Scene scene, Pose head)
    {
        if (hit is null)
            notices.Warn("The sensor has no depth there. Click on a wall, or on a window's frame.");
        if (hit is not { } corner || _first is not { } first)
        {
            _first ??= hit;
            return false;
        }

        var (pose, size) = Between(first, corner, head);
        if (!(MathF.Min(size.X, size.Y) >= MinSideMetres))
        {
            notices.Warn("That leaves the portal no width or no height. Click the opposite corner.");
            return false;
        }

        var (position, rotation) = scene.Viewer.Origin.Transform(pose);
        scene.Viewer.Space.Add(new Portal(size.X, size.Y) { Position = position, Rotation = rotation });
        Json =
            $$"""{ "size": {{List(3, size.X, size.Y)}}, "position": {{List(3, position.X, position.Y, position.Z)}}, "rotation": {{List(4, rotation.X, rotation.Y, rotation.Z, rotation.W)}} }""";
        notices.Info($"Placed a portal, and copied it: {Json}");
        _first = null;
        return true;
    }

    // Adding zero turns -0 into 0.
    private static string List(int decimals, params float[] numbers) =>
        $"[{string.Join(", ", numbers.Select(number => (Math.Round(number, decimals) + 0.0).ToString(CultureInfo.InvariantCulture)))}]";
}
