using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>Works out the <see cref="ViewData"/> of a portal view.</summary>
internal static class ViewUniforms
{
    public static ViewData Of(in PortalView view, FramePlan plan, int clusterGridStart)
    {
        ref readonly var space = ref plan.Scene.Spaces[view.Space];
        var background = plan.BackgroundOf(view.Space);
        var lighting = plan.Lighting;
        var clusters = lighting.ClustersOf(view.Space);
        int firstLight = lighting.FirstLightOf(view.Space);
        return new ViewData
        {
            SpaceToTracking = view.SpaceToTracking,
            EntryPlane = view.Entry,
            CutPlane = view.CutPlane,
            CutStrength = view.Cut.Strength,
            CutDistanceFraction = view.Cut.DistanceFraction,

            Background = background.Color,
            Panorama = background.Panorama?.YawAndIntensity ?? default,
            Fog = Pack(space.Fog),
            ParentFog = Pack(plan.Scene.Spaces[view.ParentSpace].Fog),
            Grade = plan.Grades.IndexOf(view.Space),
            DebugColor = DebugColorOf(view),

            Ambient = space.Ambient,
            Skylight = space.Skylight?.YawAndIntensity ?? default,
            FirstLight = firstLight,
            LightCount = clusters.UnclusteredCount,
            ShadowedLights = plan.Settings.Shadows == ShadowMode.Off ? 0 : clusters.ShadowedCount,
            FirstOtherLight = clusters.HasSun ? 1 : 0,
            Sun = clusters.HasSun ? SunData.Of(lighting.Lights[firstLight], lighting.Shadows) : default,

            ClusterGridStart = clusterGridStart,
            ClusterCounts = clusters.Grid.Size,
            ClustersPerMetre = clusters.Grid.CellsPerMetre,
        };
    }

    private static Vector4 Pack(Fog? fog) => fog is null ? default : new Vector4(fog.Color, fog.DensityPerMetre);

    /// <summary>
    /// Dark grey for an eye's own space, and otherwise a hue from a cosine palette. Stepping round it by the golden
    /// ratio keeps the hues of neighbouring portals apart.
    /// </summary>
    private static Vector3 DebugColorOf(in PortalView view)
    {
        const float RootGrey = 0.08f;
        const float MinChannel = 0.04f;
        const float ChannelRange = 0.8f;
        const float TurnsPerStep = 0.618034f;
        const float StepsPerLevel = 0.37f;

        if (view.Level == 0)
            return new Vector3(RootGrey);
        float hueRadians = (view.Portal + 1 + view.Level * StepsPerLevel) * TurnsPerStep * MathF.Tau;
        var thirdsOfATurn = new Vector3(0, 2.094f, 4.189f);
        var wave = 0.5f * (Vector3.One + Vector3.Cos(new Vector3(hueRadians) + thirdsOfATurn));
        return new Vector3(MinChannel) + ChannelRange * wave * wave;
    }
}
