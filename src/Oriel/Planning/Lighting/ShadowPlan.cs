using System.Drawing;
using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Gives each light that casts shadows its maps, and finds what falls into each. docs/shading.md has the reasons.
/// </summary>
internal sealed class ShadowPlan
{
    private const float FirstCascadeMetres = 16;
    private const float CascadeGrowth = 4;
    private const float NearMetres = 0.01f;
    private const int Cascades = 3;
    private const int FilterTexels = 3;

    // A spot light that is wider than 60 degrees from its axis takes a cube, as a point light does.
    private const float WidestConeCosine = 0.499f;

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
    private readonly List<(int Item, Bounds Bounds)> _acrossSun = [];
    private readonly Dictionary<(int Space, int Light, int Cascade), SunWindow> _windows = [];
    private Snapshot _scene = new();
    private (int Layer, int Taken) _quarters;

    public Span<ShadowMap> Maps => CollectionsMarshal.AsSpan(_maps);

    /// <summary>Indices of the snapshot's items.</summary>
    public ReadOnlySpan<int> Casters => CollectionsMarshal.AsSpan(_casters);

    public int SidePixels { get; private set; }

    public int Layers { get; private set; }

    /// <summary>Whether some light has gone without shadows, for lack of room.</summary>
    public bool Overflowed { get; private set; }

    public void Begin(Snapshot scene, int sidePixels)
    {
        if (sidePixels != SidePixels)
            _windows.Clear();
        _scene = scene;
        SidePixels = sidePixels;
        Layers = 0;
        Overflowed = false;
        _quarters = (0, 4);
        _maps.Clear();
        _casters.Clear();
    }

    /// <summary>
    /// Returns the light's run of <see cref="Maps"/>. Without a <paramref name="viewer"/>, no view shows its space: it
    /// keeps its squares, so that looking at it again draws nothing.
    /// </summary>
    public IndexRange Add(int space, int number, in LightData light, Vector3? viewer)
    {
        int firstMap = _maps.Count;
        int layers = Layers;
        var quarters = _quarters;
        if (light.IsLocal == 0)
        {
            AddSun(space, number, light, viewer);
        }
        else if (light.ConeCosine >= WidestConeCosine)
        {
            AddPerspective(
                space,
                light,
                light.Direction,
                MathF.Max(MathF.Tan(MathF.Acos(MathF.Min(light.ConeCosine, 1))), 0.01f),
                viewer is not null
            );
        }
        else
        {
            foreach (var face in CubeFaces)
            {
                AddPerspective(space, light, face, 1, viewer is not null);
            }
        }

        if (Layers > Limits.ShadowLayers)
        {
            CollectionsMarshal.SetCount(_maps, firstMap);
            Layers = layers;
            _quarters = quarters;
            Overflowed = true;
        }

        return new IndexRange(firstMap, _maps.Count - firstMap);
    }

    /// <summary>
    /// Cascades are squares around the viewer, whichever way they look. The last holds all casters, if they are few
    /// enough metres across.
    /// </summary>
    private void AddSun(int space, int number, in LightData light, Vector3? viewer)
    {
        var toLight = Pose.LookAt(default, light.Direction).Inverse.Matrix;
        var all = MeasureAcrossSun(space, toLight);
        if (all.IsEmpty)
            return;
        float width = FirstCascadeMetres;
        for (int cascade = 0; cascade < Cascades; cascade++, width *= CascadeGrowth)
        {
            bool holdsAll = 2 * MathF.Max(all.HalfSize.X, all.HalfSize.Y) <= 1.5f * width;
            var map = new ShadowMap(Layers++, new Rectangle(0, 0, SidePixels, SidePixels));
            if (viewer is { } place)
            {
                var seen = Vector3.Transform(place, toLight).AsVector2();
                ref var window = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    _windows,
                    (space, number, cascade),
                    out _
                );
                window = holdsAll ? window.Holding(all, SidePixels) : window.Following(seen, width, SidePixels);
                (map.Centre, map.Radius, map.FadeWidth) = holdsAll
                    ? (default, 1, 0)
                    : ((seen - window.Centre) / window.HalfSize, SunWindow.UsedFraction, 0.125f);
                FillCascade(ref map, window, toLight);
            }

            _maps.Add(map);
            if (holdsAll)
                return;
        }
    }

    private Bounds MeasureAcrossSun(int space, in Matrix4x4 toLight)
    {
        _acrossSun.Clear();
        var all = Bounds.Empty;
        var objects = _scene.Spaces[space].Objects;
        for (int i = objects.First; i < objects.End; i++)
        {
            if (!Casts(i))
                continue;
            var box = _scene.Items[i].Bounds.Transformed(toLight);
            _acrossSun.Add((i, box));
            all = all.Including(box);
        }

        return all;
    }

    private void FillCascade(ref ShadowMap map, SunWindow window, in Matrix4x4 toLight)
    {
        int first = _casters.Count;
        var inside = Bounds.Empty;
        foreach (var (item, box) in _acrossSun)
        {
            if (!window.Touches(box))
                continue;
            _casters.Add(item);
            inside = inside.Including(box);
        }

        float step = window.WidthMetres / 4;
        var (far, near) = inside.IsEmpty
            ? (0, step)
            : ((MathF.Floor(inside.Min.Z / step) - 1) * step, (MathF.Ceiling(inside.Max.Z / step) + 1) * step);
        map.SpaceToClip =
            toLight
            * Matrix4x4.CreateTranslation(-new Vector3(window.Centre, far))
            * Matrix4x4.CreateScale(new Vector3(Vector2.One / window.HalfSize, 1 / (near - far)));
        map.TexelMetres = window.WidthMetres / SidePixels;
        Seal(ref map, first);
    }

    /// <summary><paramref name="tangent"/> is that of the angle from its axis to the middle of a side.</summary>
    private void AddPerspective(int space, in LightData light, Vector3 direction, float tangent, bool isSeen)
    {
        if (_quarters.Taken == 4)
            _quarters = (Layers++, 0);
        int side = SidePixels / 2;
        int quarter = _quarters.Taken++;
        var map = new ShadowMap(_quarters.Layer, new Rectangle(quarter % 2 * side, quarter / 2 * side, side, side))
        {
            Radius = 1 - 2f * FilterTexels / side,
        };

        // It reaches past the part that is used, by the filter's width and by the offset along a receiver's normal.
        tangent /= 1 - 6f * FilterTexels / side;
        var toLight = (Pose.LookAt(default, direction) with { Position = light.Position }).Inverse.Matrix;
        map.SpaceToClip =
            toLight * new Matrix4x4(1 / tangent, 0, 0, 0, 0, 1 / tangent, 0, 0, 0, 0, 0, -1, 0, 0, NearMetres, 0);
        map.TexelMetres = 2 * tangent / side;

        int first = _casters.Count;
        var columns = Matrix4x4.Transpose(map.SpaceToClip);
        var objects = _scene.Spaces[space].Objects;
        for (int i = objects.First; isSeen && i < objects.End; i++)
        {
            var box = _scene.Items[i].Bounds;
            if (
                Casts(i)
                && light.Reaches(box.Centre, box.HalfSize.Length())
                && box.FarthestAlong(columns.W + columns.X) >= 0
                && box.FarthestAlong(columns.W - columns.X) >= 0
                && box.FarthestAlong(columns.W + columns.Y) >= 0
                && box.FarthestAlong(columns.W - columns.Y) >= 0
            )
            {
                _casters.Add(i);
            }
        }

        if (isSeen)
            Seal(ref map, first);
        _maps.Add(map);
    }

    private bool Casts(int item) => _scene.Batches[_scene.Items[item].Batch].Has(SurfaceFeatures.CastsShadows);

    private void Seal(ref ShadowMap map, int firstCaster)
    {
        map.Casters = new IndexRange(firstCaster, _casters.Count - firstCaster);
        map.Signature = ShadowSignature.Of(_scene, map.SpaceToClip, Casters[firstCaster..]);
    }
}
