using System.Drawing;
using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Gives each shadowing light its squares of the shadow atlas and their projections, and culls the casters for each.
/// docs/shading.md has the reasons for the sizes.
/// </summary>
internal sealed class ShadowPlan
{
    public const int QuadrantsPerLayer = 4;

    private const int MaxCascades = 3;
    private const float FirstCascadeMetres = 16;
    private const float CascadeGrowth = 4;

    /// <summary>A cascade may stretch by this factor to hold all the casters, and so be the last.</summary>
    private const float LastCascadeStretch = 1.5f;

    /// <summary>The band in which a cascade fades into the next, as a fraction of half its width.</summary>
    private const float CascadeFadeWidth = 0.125f;

    /// <summary>The near plane of a point or spot light.</summary>
    private const float NearMetres = 0.01f;

    /// <summary>The width of the PCF kernel.</summary>
    private const int FilterTexels = 3;

    /// <summary>
    /// A spot light that is wider than 60 degrees from its axis takes a cube map, as a point light does.
    /// </summary>
    private const float WidestConeCosine = 0.499f;

    private const float NarrowestConeTangent = 0.01f;

    private static readonly Vector3[] CubeFaces =
    [
        -Vector3.UnitY,
        Vector3.UnitX,
        -Vector3.UnitX,
        Vector3.UnitZ,
        -Vector3.UnitZ,
        Vector3.UnitY,
    ];

    private readonly List<ShadowMap> _maps = [];
    private readonly List<int> _casters = [];
    private readonly List<(int Item, Bounds Bounds)> _castersInLightSpace = [];
    private readonly Dictionary<(int Space, int Light, int Cascade), CascadeRegion> _regions = [];
    private Snapshot _scene = new();
    private AtlasUsage _atlas;

    public ReadOnlySpan<ShadowMap> Maps => CollectionsMarshal.AsSpan(_maps);

    /// <summary>The casters of one map after another, as indices of the snapshot's items.</summary>
    public ReadOnlySpan<int> Casters => CollectionsMarshal.AsSpan(_casters);

    /// <summary>The width and height of the atlas.</summary>
    public int SidePixels { get; private set; }

    /// <summary>How many array layers the atlas needs.</summary>
    public int Layers => _atlas.Layers;

    /// <summary>Whether some light has gone without shadows, because the atlas is full.</summary>
    public bool HasOverflowed { get; private set; }

    public static Rectangle QuadrantOf(int quadrant, int sidePixels)
    {
        int half = sidePixels / 2;
        return new Rectangle(quadrant % 2 * half, quadrant / 2 * half, half, half);
    }

    public void Begin(Snapshot scene, int sidePixels)
    {
        if (sidePixels != SidePixels)
            _regions.Clear();
        _scene = scene;
        SidePixels = sidePixels;
        HasOverflowed = false;
        _atlas = default;
        _maps.Clear();
        _casters.Clear();
    }

    /// <summary>Adds a light's maps, and returns their range. It is empty if they do not fit.</summary>
    /// <param name="space">The light's space.</param>
    /// <param name="lightIndex">
    /// Its index in that space, by which its cascades are remembered from frame to frame.
    /// </param>
    /// <param name="light">The light.</param>
    /// <param name="centre">
    /// The point to centre cascades on. It is null while no view shows the space. The light then still reserves its
    /// squares, so that their contents are there when it comes back into view.
    /// </param>
    public IndexRange Add(int space, int lightIndex, in LightData light, Vector3? centre)
    {
        int firstMap = _maps.Count;
        var atlasBefore = _atlas;
        bool isSeen = centre is not null;
        if (light.IsDirectional)
        {
            AddCascades(space, lightIndex, light, centre);
        }
        else if (light.ConeCosine >= WidestConeCosine)
        {
            float tangent = MathF.Tan(MathF.Acos(MathF.Min(light.ConeCosine, 1)));
            AddPerspective(space, light, light.Direction, MathF.Max(tangent, NarrowestConeTangent), isSeen);
        }
        else
        {
            foreach (var face in CubeFaces)
            {
                AddPerspective(space, light, face, halfAngleTangent: 1, isSeen);
            }
        }

        if (Layers > Limits.ShadowLayers)
        {
            CollectionsMarshal.SetCount(_maps, firstMap);
            _atlas = atlasBefore;
            HasOverflowed = true;
        }

        return IndexRange.Between(firstMap, _maps.Count);
    }

    /// <summary>
    /// Cascaded shadow maps. The cascades are concentric squares and not slices of a frustum, so they serve every eye
    /// and portal view, and turning the head draws nothing again. The last is fitted to the casters if it can hold
    /// them.
    /// </summary>
    private void AddCascades(int space, int lightIndex, in LightData light, Vector3? centre)
    {
        var spaceToLight = Pose.LookAt(default, light.Direction).Inverse.Matrix;
        var allCasters = MoveCastersToLightSpace(space, spaceToLight);
        if (allCasters.IsEmpty)
            return;

        float castersWidthMetres = 2 * MathF.Max(allCasters.HalfSize.X, allCasters.HalfSize.Y);
        float widthMetres = FirstCascadeMetres;
        for (int cascade = 0; cascade < MaxCascades; cascade++)
        {
            bool holdsAll = castersWidthMetres <= LastCascadeStretch * widthMetres;
            var map = new ShadowMap(_atlas.TakeLayer(), new Rectangle(0, 0, SidePixels, SidePixels));
            if (centre is { } point)
            {
                ref var region = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    _regions,
                    (space, lightIndex, cascade),
                    out _
                );
                if (holdsAll)
                {
                    region = region.Fitting(allCasters, SidePixels);
                    map.Radius = 1;
                }
                else
                {
                    var pointInLight = Vector3.Transform(point, spaceToLight).AsVector2();
                    region = region.Following(pointInLight, widthMetres, SidePixels);
                    map.Centre = (pointInLight - region.Centre) / region.HalfSize;
                    map.Radius = CascadeRegion.UsedFraction;
                    map.FadeWidth = CascadeFadeWidth;
                }

                FillCascade(ref map, region, spaceToLight);
            }

            _maps.Add(map);
            if (holdsAll)
                return;
            widthMetres *= CascadeGrowth;
        }
    }

    /// <summary>
    /// Lists the bounds of a space's casters as the light sees them, and returns the bounds of them all.
    /// </summary>
    private Bounds MoveCastersToLightSpace(int space, in Matrix4x4 spaceToLight)
    {
        _castersInLightSpace.Clear();
        var all = Bounds.Empty;
        var objects = _scene.Spaces[space].Objects;
        for (int i = objects.First; i < objects.End; i++)
        {
            if (!CastsShadows(i))
                continue;
            var box = _scene.Items[i].Bounds.Transformed(spaceToLight);
            _castersInLightSpace.Add((i, box));
            all = all.Including(box);
        }

        return all;
    }

    /// <summary>Culls a cascade's casters, and fits an orthographic projection to their depths.</summary>
    private void FillCascade(ref ShadowMap map, CascadeRegion region, in Matrix4x4 spaceToLight)
    {
        int firstCaster = _casters.Count;
        var inside = Bounds.Empty;
        foreach (var (item, box) in _castersInLightSpace)
        {
            if (!region.Intersects(box))
                continue;
            _casters.Add(item);
            inside = inside.Including(box);
        }

        // The depth range is quantised, so that a moving caster seldom changes the projection.
        const int DepthStepsPerWidth = 4;
        float step = region.WidthMetres / DepthStepsPerWidth;
        float far = inside.IsEmpty ? 0 : (MathF.Floor(inside.Min.Z / step) - 1) * step;
        float near = inside.IsEmpty ? step : (MathF.Ceiling(inside.Max.Z / step) + 1) * step;

        var toCentre = Matrix4x4.CreateTranslation(-new Vector3(region.Centre, far));
        var toClip = Matrix4x4.CreateScale(new Vector3(Vector2.One / region.HalfSize, 1 / (near - far)));
        map.SpaceToClip = spaceToLight * toCentre * toClip;
        map.TexelMetres = region.WidthMetres / SidePixels;
        Finish(ref map, firstCaster);
    }

    /// <summary>Adds the map of a spot light, or of one cube face.</summary>
    private void AddPerspective(int space, in LightData light, Vector3 direction, float halfAngleTangent, bool isSeen)
    {
        var (layer, quadrant) = _atlas.TakeQuadrant();
        var map = new ShadowMap(layer, QuadrantOf(quadrant, SidePixels));
        int sidePixels = map.Area.Width;
        map.Radius = 1 - 2f * FilterTexels / sidePixels;

        // A guard band of three kernels on each side holds the filter, and the offset along a receiver's normal.
        const float GuardTexels = 2 * 3 * FilterTexels;
        float tangent = halfAngleTangent / (1 - GuardTexels / sidePixels);
        var spaceToLight = (Pose.LookAt(default, direction) with { Position = light.Position }).Inverse.Matrix;

        // Reversed Z with an infinite far plane: depth is NearMetres over the distance.
        var projection = new Matrix4x4
        {
            M11 = 1 / tangent,
            M22 = 1 / tangent,
            M34 = -1,
            M43 = NearMetres,
        };
        map.SpaceToClip = spaceToLight * projection;
        map.TexelMetres = 2 * tangent / sidePixels;

        if (isSeen)
            FillPerspective(ref map, space, light);
        _maps.Add(map);
    }

    private void FillPerspective(ref ShadowMap map, int space, in LightData light)
    {
        int firstCaster = _casters.Count;
        var columns = Matrix4x4.Transpose(map.SpaceToClip);
        var objects = _scene.Spaces[space].Objects;
        for (int i = objects.First; i < objects.End; i++)
        {
            var box = _scene.Items[i].Bounds;
            if (!CastsShadows(i) || !light.Reaches(box.Centre, box.HalfSize.Length()))
                continue;

            bool isInFrustum =
                box.FarthestAlong(columns.W + columns.X) >= 0
                && box.FarthestAlong(columns.W - columns.X) >= 0
                && box.FarthestAlong(columns.W + columns.Y) >= 0
                && box.FarthestAlong(columns.W - columns.Y) >= 0;
            if (isInFrustum)
                _casters.Add(i);
        }

        Finish(ref map, firstCaster);
    }

    private bool CastsShadows(int item) => _scene.Batches[_scene.Items[item].Batch].State.Has(DrawOptions.CastsShadows);

    private void Finish(ref ShadowMap map, int firstCaster)
    {
        map.Casters = IndexRange.Between(firstCaster, _casters.Count);
        map.Signature = ShadowSignature.Of(_scene, map.SpaceToClip, map.Casters.Of(Casters));
    }

    /// <summary>A bump allocator of layers, and of quadrants within the last layer that was split.</summary>
    private struct AtlasUsage
    {
        private int _splitLayer;
        private int _freeQuadrants;

        public int Layers { get; private set; }

        public int TakeLayer() => Layers++;

        public (int Layer, int Quadrant) TakeQuadrant()
        {
            if (_freeQuadrants == 0)
            {
                _splitLayer = TakeLayer();
                _freeQuadrants = QuadrantsPerLayer;
            }

            int quadrant = QuadrantsPerLayer - _freeQuadrants;
            _freeQuadrants--;
            return (_splitLayer, quadrant);
        }
    }
}
