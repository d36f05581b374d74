using System.Runtime.InteropServices;
using Oriel.Displays;

namespace Oriel.Planning;

/// <summary>The lights of every space, with their clusters and their shadow maps.</summary>
internal sealed class LightPlan
{
    private readonly List<LightClusters> _clusters = [];
    private readonly List<LightData> _lights = [];
    private readonly List<int> _firstLights = [];
    private readonly List<Vector3?> _viewers = [];

    public ShadowPlan Shadows { get; } = new();

    /// <summary>Each space's, in the order of its clusters.</summary>
    public ReadOnlySpan<LightData> Lights => CollectionsMarshal.AsSpan(_lights);

    /// <summary>What any space has. It does not depend on the view, so looking around needs no new pipeline.</summary>
    public LightingFeatures Features { get; private set; }

    public LightClusters ClustersOf(int space) => _clusters[space];

    public int FirstLightOf(int space) => _firstLights[space];

    public bool IsSeen(int space) => _viewers[space] is not null;

    public void Build(Snapshot scene, ReadOnlySpan<DrawPlan> cullingPasses, RenderSettings settings)
    {
        FindViewers(scene, cullingPasses);
        while (_clusters.Count < scene.Spaces.Length)
        {
            _clusters.Add(new LightClusters());
        }
        _lights.Clear();
        _firstLights.Clear();
        Shadows.Begin(scene, settings.ShadowMapPixels);
        Features = LightingFeatures.None;
        for (int space = 0; space < scene.Spaces.Length; space++)
        {
            var clusters = _clusters[space];
            clusters.Build(scene.LightsOf(space), settings.ClustersLights);
            _firstLights.Add(_lights.Count);
            for (int i = 0; i < clusters.Lights.Length; i++)
            {
                bool casts = i < clusters.Shadowed && settings.Shadows != ShadowMode.Off;
                var maps = casts ? Shadows.Add(space, i, clusters.Lights[i], _viewers[space]) : default;
                _lights.Add(clusters.Lights[i] with { FirstShadow = maps.First, ShadowCount = maps.Count });
                Features |=
                    (casts ? LightingFeatures.Shadows : 0)
                    | (clusters.Lights[i].ConeScale != 0 ? LightingFeatures.Cones : 0);
            }

            Features |=
                (clusters.Words.IsEmpty ? 0 : LightingFeatures.Clusters)
                | (clusters.HasSun ? LightingFeatures.Sun : 0)
                | (clusters.Everywhere > (clusters.HasSun ? 1 : 0) ? LightingFeatures.OtherLights : 0)
                | (scene.Spaces[space].Skylight is null ? 0 : LightingFeatures.Skylight)
                | (scene.Spaces[space].Fog is null ? 0 : LightingFeatures.Fog);
        }
    }

    /// <summary>
    /// Where each space's sun shadows must be sharpest: at the eye if it is there, or else at the first portal that
    /// shows it.
    /// </summary>
    private void FindViewers(Snapshot scene, ReadOnlySpan<DrawPlan> cullingPasses)
    {
        CollectionsMarshal.SetCount(_viewers, scene.Spaces.Length);
        CollectionsMarshal.AsSpan(_viewers).Clear();
        foreach (var pass in cullingPasses)
        {
            foreach (ref readonly var view in pass.Tree.Views)
            {
                if (view.HasContent)
                {
                    _viewers[view.Space] ??=
                        view.Level == 0
                            ? pass.EyeInSpace(view)
                            : scene
                                .Portals[view.Portal]
                                .EntryToExit.Transform(scene.Items[scene.Portals[view.Portal].Item].Bounds.Centre);
                }
            }
        }
    }
}

/// <summary>In the order of frame.glsl's bits.</summary>
[Flags]
internal enum LightingFeatures
{
    None = 0,
    Shadows = 1,
    Clusters = 2,
    Skylight = 4,
    Fog = 8,
    OtherLights = 16,
    Cones = 32,
    Sun = 64,
}
