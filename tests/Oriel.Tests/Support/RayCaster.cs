namespace Oriel.Tests;

/// <summary>
/// The tests' own renderer. It follows one ray at a time by the rules in the docs, through unlit boxes and quads, and
/// shares no geometry code with the library. Portals must be made through it, so that it knows their outlines.
/// </summary>
internal sealed class RayCaster(Scene scene)
{
    private const float Miss = float.PositiveInfinity;

    private readonly Dictionary<Portal, Vector3[]> _outlines = [];

    public Scene Scene => scene;

    public FixedDepth Real { get; set; }

    public static Vector3[] Rectangle(float width, float height) =>
        [
            .. new[] { (-1, -1), (1, -1), (1, 1), (-1, -1), (1, 1), (-1, 1) }.Select(corner => new Vector3(
                corner.Item1 * width / 2,
                corner.Item2 * height / 2,
                0
            )),
        ];

    public static Vector3 RayOf(Viewpoint view, float u, float v) =>
        Vector3.Transform(
            new Vector3(
                float.Lerp(view.Field.Left, view.Field.Right, u),
                float.Lerp(view.Field.Up, view.Field.Down, v),
                -1
            ),
            view.Pose.Rotation
        );

    /// <summary>Zero where the ray meets nothing.</summary>
    public static float DepthOf(SceneObject[] things, Viewpoint view, float u, float v) =>
        things.Min(thing => Hit(thing, view.Pose.Position, RayOf(view, u, v), 0)) is < Miss and var depth ? depth : 0;

    public Portal Portal(Space home, float width, float height, Pose pose, Space to = null) =>
        Add(home, new Portal(width, height), Rectangle(width, height), pose, to);

    public Portal Portal(Space home, Vector3[] corners, Pose pose, Space to = null) =>
        Add(home, new Portal(ModelOf(corners)), corners, pose, to);

    /// <summary>
    /// Checks a picture of the eyes side by side. A pixel is judged where rays up to <paramref name="marginPixels"/>
    /// away give much the same, which must be most of them. A few may be wrong, for slivers that slip between those
    /// rays.
    /// </summary>
    public void Check(
        Picture picture,
        Viewpoint[] eyes,
        float marginPixels = 0.75f,
        int tolerance = 4,
        Func<int, (Space, Pose)> whereabouts = null
    )
    {
        int width = picture.Width / eyes.Length;
        int judged = 0;
        System.Collections.Concurrent.ConcurrentBag<string> wrong = [];
        Parallel.ForEach(picture.All(), pixel =>
        {
            var (eye, x) = Math.DivRem(pixel.X, width);
            var (space, origin) = whereabouts?.Invoke(eye) ?? (scene.Main, Pose.Identity);
            Vector4 Sample(float right, float down) =>
                Trace(
                    eyes[eye],
                    eye,
                    (x + 0.5f + right) / width,
                    (pixel.Y + 0.5f + down) / picture.Height,
                    space,
                    origin
                );
            var centre = Sample(0, 0);

            // More rays are needed only to excuse a pixel, and for one in seven to estimate how many can be judged.
            bool isWrong = picture.Error(pixel.X, pixel.Y, Pixels.Bytes(centre)) > tolerance;
            bool isCounted = (pixel.X + 3 * pixel.Y) % 7 == 0;
            if (!isWrong && !isCounted)
                return;
            for (int i = 0; i < 16; i++)
            {
                var (sin, cos) = float.SinCosPi(i / 4f + i / 8 * 0.1f);
                float reach = i < 8 ? marginPixels : marginPixels / 2;
                if (Vector4.Distance(Sample(cos * reach, sin * reach), centre) > tolerance / 255f)
                    return;
            }

            if (isCounted)
                Interlocked.Add(ref judged, 7);
            if (isWrong)
            {
                wrong.Add(
                    $"{pixel} is [{string.Join(", ", picture.At(pixel.X, pixel.Y))}], not [{string.Join(", ", Pixels.Bytes(centre))}]"
                );
            }
        });
        Assert.True(judged > picture.Width * picture.Height / 4, $"only {judged} pixels could be judged");
        Assert.True(
            wrong.Count <= judged / 2000,
            $"{wrong.Count} of {judged} pixels are wrong: {string.Join("; ", wrong.Take(4))}"
        );
    }

    /// <summary>
    /// Premultiplied linear colour. <paramref name="origin"/> is where tracking coordinates stand in the space.
    /// </summary>
    public Vector4 Trace(Viewpoint view, int eye, float u, float v, Space space, Pose origin)
    {
        var ray = RayOf(view, u, v);
        Vector3 start = origin.Position + Vector3.Transform(view.Pose.Position, origin.Rotation);
        Vector3 direction = Vector3.Transform(ray, origin.Rotation);
        var occlusion = Real is null
            ? null
            : new ReferenceOcclusion(
                Real.Frame.Value is { Right: { } right } && eye == 1 ? right : Real.Frame.Value.Left,
                scene.Occlusion
            );
        List<(float Depth, Portal Portal)> cuts = [];
        List<(float Depth, Vector4 Color)> layers = [];

        Vector4 Shade(Vector4 color, float depth, bool occluded)
        {
            if (occlusion is null || !occluded)
                return color;
            double plain = occlusion.Visibility(view.Pose.Position + ray * depth);
            return color
                * (float)
                    cuts.Where(cut => cut.Depth <= depth)
                        .Select(cut =>
                            double.Lerp(
                                plain,
                                cut.Portal.Bypass == PortalBypass.Always
                                    ? 1
                                    : occlusion.Visibility(view.Pose.Position + ray * cut.Depth, 1 - cut.Portal.Margin),
                                cut.Portal.Strength
                            )
                        )
                        .DefaultIfEmpty(plain)
                        .Max();
        }

        float travelled = 0;
        for (int passed = 0; passed <= scene.MaxPortalDepth; passed++)
        {
            float least = passed == 0 ? 0 : 2e-4f;
            float portalDepth = Miss;
            var portal = (Portal)null;
            var normal = Vector3.Zero;
            foreach (var candidate in space.Portals)
            {
                var (depth, facing) = Hit(candidate, start, direction, least);
                if (Leads(candidate) && depth < portalDepth)
                {
                    portalDepth = depth;
                    portal = candidate;
                    normal = facing;
                }
            }

            if (passed == 0 && occlusion is not null)
            {
                cuts.AddRange(
                    space
                        .Portals.Select(cut => (Hit(cut, start, direction, 0).Depth, cut))
                        .Where(cut => cut.Depth <= portalDepth)
                );
            }
            float solidDepth = Miss;
            var solid = (SceneObject)null;
            foreach (var thing in space.Objects)
            {
                float depth = Hit(thing, start, direction, passed == 0 ? 0.01f : least);
                if (depth >= portalDepth)
                    continue;
                if (thing.Opacity < 1)
                {
                    layers.Add(
                        (travelled + depth, Shade(ColorOf(thing) * thing.Opacity, travelled + depth, thing.Occluded))
                    );
                }
                else if (depth < solidDepth)
                {
                    solidDepth = depth;
                    solid = thing;
                }
            }

            if (solid is not null)
            {
                return Blend(
                    layers,
                    travelled + solidDepth,
                    Shade(ColorOf(solid), travelled + solidDepth, solid.Occluded)
                );
            }
            if (portal is null)
                break;
            start = start + direction * portalDepth;
            travelled = travelled + portalDepth;
            space = portal.To ?? space;
            if (portal.Mirror)
                direction = Vector3.Reflect(direction, normal);
            if (portal.Exit is not var (exitPosition, exitRotation))
                continue;
            var turn = exitRotation * Quaternion.Inverse(portal.Rotation);
            start = exitPosition + Vector3.Transform(start - portal.Position, turn);
            direction = Vector3.Transform(direction, turn);
        }

        var background = space.Background?.Color
            ?? (space == scene.Main && Real is not null ? Vector4.Zero : Vector4.UnitW);
        return Blend(layers, Miss, Shade(background, 1e5f, true));
    }

    private static bool Leads(Portal portal) => portal.To is not null || portal.Exit is not null || portal.Mirror;

    private static Vector4 ColorOf(SceneObject thing) => new(thing.Model.Parts[0].Material.Color, 1);

    private static Vector4 Blend(List<(float Depth, Vector4 Color)> layers, float opaqueDepth, Vector4 opaque) =>
        layers.Count == 0
            ? opaque
            : layers
                .Where(layer => layer.Depth < opaqueDepth)
                .OrderByDescending(layer => layer.Depth)
                .Aggregate(opaque, (under, layer) => layer.Color + under * (1 - layer.Color.W));

    /// <summary>A box shows only its outside, and a quad both its sides.</summary>
    private static float Hit(SceneObject thing, Vector3 start, Vector3 direction, float least)
    {
        var back = Quaternion.Inverse(thing.Rotation);
        start = Vector3.Transform(start - thing.Position, back) / thing.Scale;
        direction = Vector3.Transform(direction, back) / thing.Scale;
        float depth = -start.Z / direction.Z;
        if (thing.Model.Parts[0].Mesh == Mesh.Box)
        {
            var entries = (Vector3.CopySign(new Vector3(0.5f), -direction) - start) / direction;
            depth = MathF.Max(entries.X, MathF.Max(entries.Y, entries.Z));
        }

        return depth > least && Vector3.LessThanOrEqualAll(Vector3.Abs(start + direction * depth), new Vector3(0.5001f))
            ? depth
            : Miss;
    }

    private (float Depth, Vector3 Normal) Hit(Portal portal, Vector3 start, Vector3 direction, float least)
    {
        var corners = _outlines[portal];
        var back = Quaternion.Inverse(portal.Rotation);
        start = Vector3.Transform(start - portal.Position, back) / portal.Scale;
        direction = Vector3.Transform(direction, back) / portal.Scale;
        (float Depth, Vector3 Normal) nearest = (Miss, default);
        for (int i = 0; i < corners.Length; i += 3)
        {
            Vector3 a = corners[i];
            Vector3 b = corners[i + 1];
            Vector3 c = corners[i + 2];
            Vector3 normal = Vector3.Cross(b - a, c - a);
            float approach = Vector3.Dot(direction, normal);
            float depth = Vector3.Dot(a - start, normal) / approach;
            var point = start + direction * depth;
            bool Within(Vector3 from, Vector3 to) =>
                Vector3.Dot(Vector3.Cross(to - from, point - from), normal) >= -1e-6f * normal.LengthSquared();
            if (approach < 0 && depth > least && depth < nearest.Depth && Within(a, b) && Within(b, c) && Within(c, a))
                nearest = (depth, Vector3.Normalize(Vector3.Transform(normal / portal.Scale, portal.Rotation)));
        }

        return nearest;
    }

    private Portal Add(Space home, Portal portal, Vector3[] corners, Pose pose, Space to)
    {
        portal.Position = pose.Position;
        portal.Rotation = pose.Rotation;
        portal.To = to;
        _outlines[portal] = corners;
        return home.Add(portal);
    }
}
