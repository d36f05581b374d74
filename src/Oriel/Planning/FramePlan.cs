using System.Runtime.InteropServices;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Planning;

/// <summary>
/// Everything that a frame will draw, as plain data: the display's render passes, a <see cref="DrawPlan"/> for each of
/// its culling passes, and the lights, grades and occlusion that they share.
/// </summary>
internal sealed class FramePlan
{
    private readonly List<DrawPlan> _cullingPasses = [];
    private readonly List<int> _firstEyes = [];

    public Snapshot Scene { get; private set; } = new();

    public FrameDescription Description { get; private set; } = new();

    public RenderSettings Settings { get; private set; } = new();

    public OcclusionPlan Occlusion { get; private set; }

    public GradeList Grades { get; } = new();

    public LightPlan Lighting { get; } = new();

    /// <summary>Where each eye is. The portals of that space cut the eye's view of the real world.</summary>
    public (Location Left, Location Right) EyeLocations { get; private set; }

    public ReadOnlySpan<DrawPlan> CullingPasses =>
        CollectionsMarshal.AsSpan(_cullingPasses)[..Description.CullingPasses];

    /// <summary>
    /// The index of a render pass's first view among its culling pass's eyes. Its second view is next.
    /// </summary>
    public int FirstEyeOf(int renderPass) => _firstEyes[renderPass];

    public Background BackgroundOf(int space)
    {
        bool isMainSpace = space == 0;
        return Scene.Spaces[space].Background
            ?? (isMainSpace && Occlusion.ShowsRealWorld ? Background.Passthrough : Background.Black);
    }

    public void Build(
        Snapshot scene,
        FrameDescription description,
        RenderSettings settings,
        HeadTracker head,
        in OcclusionPlan occlusion
    )
    {
        Scene = scene;
        Description = description;
        Settings = settings;
        Occlusion = occlusion;

        LocateEyes(head);
        Grades.Build(scene, head.Position);
        foreach (var cullingPass in CullingPasses)
        {
            cullingPass.Build(scene, settings.Culling, settings.DepthBetweenPortals);
        }
        Lighting.Build(scene, CullingPasses, settings);
    }

    /// <summary>
    /// Finds the space that each of the display's views is in, and hands the view to its culling pass.
    /// </summary>
    private void LocateEyes(HeadTracker head)
    {
        while (_cullingPasses.Count < Description.CullingPasses)
        {
            _cullingPasses.Add(new DrawPlan());
        }
        foreach (var cullingPass in _cullingPasses)
        {
            cullingPass.ClearEyes();
        }

        _firstEyes.Clear();
        Location? left = null;
        Location? right = null;
        for (int i = 0; i < Description.RenderPasses.Count; i++)
        {
            var pass = Description.RenderPasses[i];
            var cullingPass = _cullingPasses[pass.CullingPass];
            _firstEyes.Add(cullingPass.Eyes.Length);
            for (int viewIndex = 0; viewIndex < pass.ViewCount; viewIndex++)
            {
                var view = pass[viewIndex];
                var eye =
                    view.Eye == Eye.External
                        ? head.LocateSpectator(Scene, view.Viewpoint)
                        : head.LocateEye(Scene, view.Viewpoint);
                cullingPass.AddEye(eye);
                if (view.Eye == Eye.Left)
                    left = eye.Location;
                if (view.Eye == Eye.Right)
                    right = eye.Location;
            }
        }

        EyeLocations = (left ?? right ?? Scene.Settings.Viewer, right ?? left ?? Scene.Settings.Viewer);
    }
}
