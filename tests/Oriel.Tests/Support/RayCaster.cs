using System.Collections.Concurrent;

namespace Oriel.Tests;

/// <summary>
/// The tests' own renderer. It follows one ray at a time by the rules in the docs, through unlit boxes and quads, and
/// shares no geometry code with the library. Portals must be made through it, so that it knows their outlines.
/// </summary>
/// <remarks>
/// A ray's direction is not normalised: it advances one metre along the eye's axis. The ray parameter of a hit is
/// therefore its view depth in metres, and is called a depth throughout. The image coordinates u and v run from 0 to 1,
/// from the top left corner.
/// </remarks>
internal sealed class RayCaster(Scene scene)
{
    /// <summary>The depth of a ray that meets nothing.</summary>
    private const float Miss = float.PositiveInfinity;

    /// <summary>Objects that are nearer to the eye than this are clipped. Portals are not.</summary>
    private const float NearPlaneMetres = 0.01f;

    /// <summary>
    /// A ray that leaves a portal ignores hits this near, so that it does not meet that portal again.
    /// </summary>
    private const float SelfHitMetres = 2e-4f;

    /// <summary>Stands for infinity when a background is tested against real depth.</summary>
    private const float BackgroundMetres = 1e5f;

    private readonly Dictionary<Portal, Vector3[]> _outlines = [];

    /// <summary>The scene that rays are cast into.</summary>
    public Scene Scene => scene;

    /// <summary>The real world's depth, which occludes the scene. Null means that there is no real world.</summary>
    public FixedDepth Real { get; set; }

    /// <summary>The corners of two triangles that make a rectangle around the origin, facing +Z.</summary>
    public static Vector3[] Rectangle(float width, float height)
    {
        Vector3 bottomLeft = new(-width / 2, -height / 2, 0);
        Vector3 bottomRight = new(width / 2, -height / 2, 0);
        Vector3 topRight = new(width / 2, height / 2, 0);
        Vector3 topLeft = new(-width / 2, height / 2, 0);
        return [bottomLeft, bottomRight, topRight, bottomLeft, topRight, topLeft];
    }

    /// <summary>The direction of the ray through a point of a view's image, in tracking coordinates.</summary>
    public static Vector3 RayOf(Viewpoint view, float u, float v)
    {
        float tangentX = float.Lerp(view.Field.Left, view.Field.Right, u);
        float tangentY = float.Lerp(view.Field.Up, view.Field.Down, v);
        return Vector3.Transform(new Vector3(tangentX, tangentY, -1), view.Pose.Rotation);
    }

    /// <summary>The depth of the nearest object at a point of a view's image, or zero where there is none.</summary>
    public static float DepthOf(SceneObject[] objects, Viewpoint view, float u, float v)
    {
        var ray = new Ray(view.Pose.Position, RayOf(view, u, v));
        float depth = objects.Min(candidate => Intersect(candidate, ray, minDepth: 0));
        return depth < Miss ? depth : 0;
    }

    /// <summary>Adds a rectangular portal to the space <paramref name="home"/>.</summary>
    public Portal Portal(Space home, float width, float height, Pose pose, Space to = null) =>
        Add(home, new Portal(width, height), Rectangle(width, height), pose, to);

    /// <summary>Adds a portal of any shape, given as three corners for each triangle.</summary>
    public Portal Portal(Space home, Vector3[] corners, Pose pose, Space to = null) =>
        Add(home, new Portal(ModelOf(corners)), corners, pose, to);

    /// <summary>
    /// Asserts that a picture shows what the rays see. Pixels on an edge are not judged, because a rasteriser may give
    /// them to either side. At least a quarter of the picture must be judged. One judged pixel in 2,000 may be wrong,
    /// which allows for slivers that slip between the rays.
    /// </summary>
    /// <param name="picture">The eyes' images, side by side.</param>
    /// <param name="eyes">The viewpoint of each image.</param>
    /// <param name="marginPixels">A pixel is on an edge if a ray up to this far away sees another colour.</param>
    /// <param name="tolerance">The greatest error in a channel, out of 255.</param>
    /// <param name="locationOfEye">
    /// Gives an eye's space, and the pose of the tracking origin in it. The default is the origin of the main space.
    /// </param>
    public void Check(
        Picture picture,
        Viewpoint[] eyes,
        float marginPixels = 0.75f,
        int tolerance = 4,
        Func<int, (Space, Pose)> locationOfEye = null
    )
    {
        // The edge test costs 16 more rays. It runs only to excuse a wrong pixel, and on a sparse grid of pixels that
        // estimates how many can be judged.
        const int PixelsPerCounted = 7;
        const int JudgedPerWrong = 2000;

        int eyeWidth = picture.Width / eyes.Length;
        int judged = 0;
        ConcurrentBag<string> wrong = [];

        void Judge((int X, int Y) pixel)
        {
            var (eye, x) = Math.DivRem(pixel.X, eyeWidth);
            var (space, origin) = locationOfEye?.Invoke(eye) ?? (scene.Main, Pose.Identity);

            Vector4 Sample(float rightPixels, float downPixels)
            {
                float u = (x + 0.5f + rightPixels) / eyeWidth;
                float v = (pixel.Y + 0.5f + downPixels) / picture.Height;
                return Trace(eyes[eye], eye, u, v, space, origin);
            }

            var centre = Sample(0, 0);
            int[] expected = Pixels.Bytes(centre);
            bool isWrong = picture.Error(pixel.X, pixel.Y, expected) > tolerance;
            bool isCounted = (pixel.X + 3 * pixel.Y) % PixelsPerCounted == 0;
            if (!isWrong && !isCounted)
                return;
            if (IsOnEdge(Sample, centre, marginPixels, tolerance))
                return;

            if (isCounted)
                Interlocked.Add(ref judged, PixelsPerCounted);
            if (isWrong)
                wrong.Add($"{pixel} is {Pixels.Format(picture.At(pixel.X, pixel.Y))}, not {Pixels.Format(expected)}");
        }

        Parallel.ForEach(picture.All(), Judge);

        string examples = string.Join("; ", wrong.Take(4));
        Assert.True(judged > picture.Width * picture.Height / 4, $"only {judged} pixels could be judged");
        Assert.True(wrong.Count <= judged / JudgedPerWrong, $"{wrong.Count} of {judged} pixels are wrong: {examples}");
    }

    /// <summary>Whether any of two rings of eight rays around a pixel's centre sees another colour.</summary>
    private static bool IsOnEdge(Func<float, float, Vector4> sample, Vector4 centre, float marginPixels, int tolerance)
    {
        const int RaysPerRing = 8;
        const float InnerRingHalfTurns = 0.1f;

        for (int i = 0; i < 2 * RaysPerRing; i++)
        {
            bool isInner = i >= RaysPerRing;
            float radiusPixels = isInner ? marginPixels / 2 : marginPixels;
            float halfTurns = 2f * i / RaysPerRing + (isInner ? InnerRingHalfTurns : 0);
            var (sin, cos) = float.SinCosPi(halfTurns);
            if (Vector4.Distance(sample(cos * radiusPixels, sin * radiusPixels), centre) > tolerance / 255f)
                return true;
        }

        return false;
    }

    /// <summary>
    /// The premultiplied linear colour at a point of an eye's image. <paramref name="origin"/> is the pose of the
    /// tracking origin in <paramref name="space"/>.
    /// </summary>
    private Vector4 Trace(Viewpoint view, int eye, float u, float v, Space space, Pose origin)
    {
        var eyeRay = new Ray(view.Pose.Position, RayOf(view, u, v));
        var ray = new Ray(
            origin.Position + Vector3.Transform(eyeRay.Start, origin.Rotation),
            Vector3.Transform(eyeRay.Direction, origin.Rotation)
        );
        var occlusion = new RayOcclusion(OcclusionOf(eye), eyeRay);
        List<Layer> translucent = [];
        float travelled = 0;

        // Each turn follows the ray through one space, as far as an opaque object or the next portal.
        for (int level = 0; level <= scene.MaxPortalDepth; level++)
        {
            var next = NearestPortal(space, ray, minDepth: level == 0 ? 0 : SelfHitMetres);
            if (level == 0 && Real is not null)
                occlusion.Cuts.AddRange(PortalsUpTo(next.Depth, space, ray));

            SceneObject opaque = null;
            float opaqueDepth = Miss;
            foreach (var candidate in space.Objects)
            {
                float depth = Intersect(candidate, ray, minDepth: level == 0 ? NearPlaneMetres : SelfHitMetres);
                if (depth >= next.Depth)
                    continue;

                if (candidate.Opacity < 1)
                {
                    var color = ColorOf(candidate) * candidate.Opacity;
                    translucent.Add(occlusion.Apply(color, travelled + depth, candidate.Occluded));
                }
                else if (depth < opaqueDepth)
                {
                    opaque = candidate;
                    opaqueDepth = depth;
                }
            }

            if (opaque is not null)
                return Blend(translucent, occlusion.Apply(ColorOf(opaque), travelled + opaqueDepth, opaque.Occluded));
            if (next.Portal is null)
                break;

            ray = PassThrough(next, ray);
            travelled += next.Depth;
            space = next.Portal.To ?? space;
        }

        var background = occlusion.Apply(BackgroundOf(space), BackgroundMetres, isOccluded: true);
        return Blend(translucent, background with { Depth = Miss });
    }

    /// <summary>The rules for one eye's depth image. The right eye uses the left image if it has none.</summary>
    private ReferenceOcclusion OcclusionOf(int eye)
    {
        if (Real is null)
            return null;

        var frame = Real.Frame.Value;
        var sensor = eye == 1 ? frame.Right ?? frame.Left : frame.Left;
        return new ReferenceOcclusion(sensor, scene.Occlusion);
    }

    /// <summary>
    /// A space with no background is black, except that the main space shows a real world through it.
    /// </summary>
    private Vector4 BackgroundOf(Space space)
    {
        bool showsRealWorld = space == scene.Main && Real is not null;
        return space.Background?.Color ?? (showsRealWorld ? Vector4.Zero : Vector4.UnitW);
    }

    /// <summary>The nearest portal that sends the ray elsewhere. The hit's portal is null if there is none.</summary>
    private PortalHit NearestPortal(Space space, Ray ray, float minDepth)
    {
        var nearest = new PortalHit(null, Miss, Vector3.Zero);
        foreach (var portal in space.Portals)
        {
            var hit = Intersect(portal, ray, minDepth);
            bool leadsElsewhere = portal.To is not null || portal.Exit is not null || portal.Mirror;
            if (leadsElsewhere && hit.Depth < nearest.Depth)
                nearest = hit;
        }

        return nearest;
    }

    /// <summary>The portals of any kind that a ray meets, up to and including a depth.</summary>
    private IEnumerable<PortalHit> PortalsUpTo(float maxDepth, Space space, Ray ray) =>
        space.Portals.Select(portal => Intersect(portal, ray, minDepth: 0)).Where(hit => hit.Depth <= maxDepth);

    /// <summary>
    /// The ray beyond a portal: reflected if it is a mirror, and then carried to its exit if it has one.
    /// </summary>
    private static Ray PassThrough(PortalHit hit, Ray ray)
    {
        var portal = hit.Portal;
        var start = ray.At(hit.Depth);
        var direction = portal.Mirror ? Vector3.Reflect(ray.Direction, hit.Normal) : ray.Direction;
        if (portal.Exit is not { } exit)
            return new Ray(start, direction);

        var turn = exit.Rotation * Quaternion.Inverse(portal.Rotation);
        var exitStart = exit.Position + Vector3.Transform(start - portal.Position, turn);
        return new Ray(exitStart, Vector3.Transform(direction, turn));
    }

    private static Vector4 ColorOf(SceneObject sceneObject) => new(sceneObject.Model.Parts[0].Material.Color, 1);

    /// <summary>Composites the layers that are in front of an opaque surface over it, from back to front.</summary>
    private static Vector4 Blend(List<Layer> translucent, Layer opaque)
    {
        if (translucent.Count == 0)
            return opaque.Color;

        return translucent
            .Where(layer => layer.Depth < opaque.Depth)
            .OrderByDescending(layer => layer.Depth)
            .Aggregate(opaque.Color, (under, layer) => layer.Color + under * (1 - layer.Color.W));
    }

    /// <summary>
    /// The depth at which a ray meets a box or a quad. A box shows only its outside, and a quad both sides.
    /// </summary>
    private static float Intersect(SceneObject sceneObject, Ray ray, float minDepth)
    {
        // In its own coordinates, either mesh reaches 0.5 from the origin. The slack covers rounding.
        const float HalfSide = 0.5f;
        const float HalfSideWithSlack = 0.5001f;

        var local = ray.InFrameOf(sceneObject.Position, sceneObject.Rotation, sceneObject.Scale);
        float depth;
        if (sceneObject.Model.Parts[0].Mesh == Mesh.Box)
        {
            // The slab method: the ray enters the box where it crosses the last of the three faces that look at it.
            var nearFaces = Vector3.CopySign(new Vector3(HalfSide), -local.Direction);
            var entries = (nearFaces - local.Start) / local.Direction;
            depth = MathF.Max(entries.X, MathF.Max(entries.Y, entries.Z));
        }
        else
        {
            depth = -local.Start.Z / local.Direction.Z;
        }

        bool isOnMesh = Vector3.LessThanOrEqualAll(Vector3.Abs(local.At(depth)), new Vector3(HalfSideWithSlack));
        return depth > minDepth && isOnMesh ? depth : Miss;
    }

    /// <summary>Where a ray first meets the front of one of a portal's triangles.</summary>
    private PortalHit Intersect(Portal portal, Ray ray, float minDepth)
    {
        var corners = _outlines[portal];
        var local = ray.InFrameOf(portal.Position, portal.Rotation, portal.Scale);
        var nearest = new PortalHit(portal, Miss, Vector3.Zero);
        for (int i = 0; i < corners.Length; i += 3)
        {
            Vector3 a = corners[i];
            Vector3 b = corners[i + 1];
            Vector3 c = corners[i + 2];
            Vector3 normal = Vector3.Cross(b - a, c - a);
            float approach = Vector3.Dot(local.Direction, normal);
            float depth = Vector3.Dot(a - local.Start, normal) / approach;

            bool isFront = approach < 0;
            bool isNearest = depth > minDepth && depth < nearest.Depth;
            if (isFront && isNearest && IsInTriangle(local.At(depth), a, b, c, normal))
            {
                var worldNormal = Vector3.Normalize(Vector3.Transform(normal / portal.Scale, portal.Rotation));
                nearest = new PortalHit(portal, depth, worldNormal);
            }
        }

        return nearest;
    }

    /// <summary>
    /// Whether a point in a triangle's plane is inside all three edges, by its barycentric coordinates.
    /// </summary>
    private static bool IsInTriangle(Vector3 point, Vector3 a, Vector3 b, Vector3 c, Vector3 normal)
    {
        // A little overlap leaves no crack between triangles that share an edge.
        const float BarycentricSlack = 1e-6f;

        bool IsInside(Vector3 from, Vector3 to) =>
            Vector3.Dot(Vector3.Cross(to - from, point - from), normal) >= -BarycentricSlack * normal.LengthSquared();

        return IsInside(a, b) && IsInside(b, c) && IsInside(c, a);
    }

    private Portal Add(Space home, Portal portal, Vector3[] corners, Pose pose, Space to)
    {
        portal.Position = pose.Position;
        portal.Rotation = pose.Rotation;
        portal.To = to;
        _outlines[portal] = corners;
        return home.Add(portal);
    }

    private readonly record struct Ray(Vector3 Start, Vector3 Direction)
    {
        public Vector3 At(float depth) => Start + Direction * depth;

        /// <summary>The same ray in an object's own coordinates. Depths along it do not change.</summary>
        public Ray InFrameOf(Vector3 position, Quaternion rotation, Vector3 scale)
        {
            var inverse = Quaternion.Inverse(rotation);
            var start = Vector3.Transform(Start - position, inverse) / scale;
            return new Ray(start, Vector3.Transform(Direction, inverse) / scale);
        }
    }

    private readonly record struct PortalHit(Portal Portal, float Depth, Vector3 Normal);

    /// <summary>A surface's premultiplied colour, and its total depth from the eye through any portals.</summary>
    private readonly record struct Layer(Vector4 Color, float Depth);

    /// <summary>Occludes the surfaces along one ray from the eye. With no rules, it hides nothing.</summary>
    private sealed class RayOcclusion(ReferenceOcclusion rules, Ray eyeRay)
    {
        /// <summary>
        /// The portals of the eye's own space that the ray meets. Each cuts a hole in the real world.
        /// </summary>
        public List<PortalHit> Cuts { get; } = [];

        /// <summary>
        /// Multiplies a surface's colour by its visibility. Of several cuts before it, the most open wins.
        /// </summary>
        public Layer Apply(Vector4 color, float depth, bool isOccluded)
        {
            if (rules is null || !isOccluded)
                return new Layer(color, depth);

            double uncut = rules.Visibility(eyeRay.At(depth));
            double visibility = Cuts.Where(cut => cut.Depth <= depth)
                .Select(cut => double.Lerp(uncut, VisibilityThrough(cut), cut.Portal.Strength))
                .DefaultIfEmpty(uncut)
                .Max();
            return new Layer(color * (float)visibility, depth);
        }

        /// <summary>What lies behind a cut is as visible as the portal itself, brought nearer by its margin.</summary>
        private double VisibilityThrough(PortalHit cut) =>
            cut.Portal.Bypass == PortalBypass.Always
                ? 1
                : rules.Visibility(eyeRay.At(cut.Depth), 1 - cut.Portal.Margin);
    }
}
