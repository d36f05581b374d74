using System.Runtime.InteropServices;
using Oriel.Displays;

namespace Oriel.Planning;

/// <summary>The parts of the lighting shader that a scene needs.</summary>
[Flags]
[Glsl("features", SpecializationConstant = 1)]
internal enum LightingFeatures
{
    None = 0,
    Shadows = 1 << 12,

    /// <summary>Some lights are looked up in a grid.</summary>
    Clusters = 1 << 13,

    /// <summary>Image-based lighting.</summary>
    Skylight = 1 << 14,
    Fog = 1 << 15,

    /// <summary>Some lights other than the sun are visited by every fragment.</summary>
    OtherLights = 1 << 16,

    /// <summary>Some lights are spot lights.</summary>
    Cones = 1 << 17,

    /// <summary>Some space's first light is directional.</summary>
    Sun = 1 << 18,
}

/// <summary>The lights of every space, with their clusters and their shadow maps.</summary>
internal sealed class LightPlan
{
    private readonly List<LightData> _lights = [];

    // One entry for each space.
    private readonly List<LightClusters> _clusters = [];
    private readonly List<int> _firstLights = [];
    private readonly List<Vector3?> _shadowCentres = [];

    public ShadowPlan Shadows { get; } = new();

    /// <summary>
    /// The lights of one space after another, each in the order of <see cref="LightClusters.Lights"/>.
    /// </summary>
    public ReadOnlySpan<LightData> Lights => CollectionsMarshal.AsSpan(_lights);

    /// <summary>
    /// The features of all spaces together, seen or not, so that looking around needs no new pipeline.
    /// </summary>
    public LightingFeatures Features { get; private set; }

    public bool HasShadows => (Features & LightingFeatures.Shadows) != 0;

    public LightClusters ClustersOf(int space) => _clusters[space];

    public int FirstLightOf(int space) => _firstLights[space];

    public bool IsSeen(int space) => _shadowCentres[space] is not null;

    public void Build(Snapshot scene, ReadOnlySpan<DrawPlan> cullingPasses, RenderSettings settings)
    {
        FindShadowCentres(scene, cullingPasses);
        while (_clusters.Count < scene.Spaces.Length)
        {
            _clusters.Add(new LightClusters());
        }

        _lights.Clear();
        _firstLights.Clear();
        Features = LightingFeatures.None;
        Shadows.Begin(scene, settings.ShadowMapPixels);
        for (int space = 0; space < scene.Spaces.Length; space++)
        {
            _clusters[space].Build(scene.LightsOf(space), settings.ClustersLights);
            AddLights(space, withShadows: settings.Shadows != ShadowMode.Off);
            Features |= FeaturesOf(scene.Spaces[space], _clusters[space]);
        }
    }

    private void AddLights(int space, bool withShadows)
    {
        var clusters = _clusters[space];
        _firstLights.Add(_lights.Count);
        for (int i = 0; i < clusters.Lights.Length; i++)
        {
            var light = clusters.Lights[i];
            if (withShadows && i < clusters.ShadowedCount)
            {
                var maps = Shadows.Add(space, i, light, _shadowCentres[space]);
                light.FirstShadow = maps.First;
                light.ShadowCount = maps.Count;
                Features |= LightingFeatures.Shadows;
            }

            if (light.IsSpot)
                Features |= LightingFeatures.Cones;
            _lights.Add(light);
        }
    }

    private static LightingFeatures FeaturesOf(in SpaceData space, LightClusters clusters)
    {
        int suns = clusters.HasSun ? 1 : 0;
        return (clusters.HasGrid ? LightingFeatures.Clusters : 0)
            | (clusters.HasSun ? LightingFeatures.Sun : 0)
            | (clusters.UnclusteredCount > suns ? LightingFeatures.OtherLights : 0)
            | (space.Skylight is not null ? LightingFeatures.Skylight : 0)
            | (space.Fog is not null ? LightingFeatures.Fog : 0);
    }

    /// <summary>
    /// Finds the point on which each space's shadow cascades are centred: the head if it is in that space, or else the
    /// exit of the first portal that shows the space. A space that no view shows has none.
    /// </summary>
    private void FindShadowCentres(Snapshot scene, ReadOnlySpan<DrawPlan> cullingPasses)
    {
        CollectionsMarshal.SetCount(_shadowCentres, scene.Spaces.Length);
        CollectionsMarshal.AsSpan(_shadowCentres).Clear();
        foreach (var pass in cullingPasses)
        {
            foreach (ref readonly var view in pass.Tree.Views)
            {
                if (view.HasContent)
                    _shadowCentres[view.Space] ??= view.Level == 0 ? pass.EyeInSpace(view) : ExitOf(scene, view.Portal);
            }
        }
    }

    private static Vector3 ExitOf(Snapshot scene, int portalIndex)
    {
        ref readonly var portal = ref scene.Portals[portalIndex];
        return portal.EntryToExit.Transform(scene.Items[portal.Item].Bounds.Centre);
    }
}
