using System.Runtime.InteropServices;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Planning;

/// <summary>
/// All that a frame will draw: the display's passes, and a <see cref="DrawPlan"/> for each of its culling passes.
/// </summary>
internal sealed class FramePlan
{
    private readonly List<DrawPlan> _cullingPasses = [];
    private readonly List<int> _firstEyes = [];

    public Snapshot Scene { get; private set; } = new();

    public FrameDescription Description { get; private set; } = new();

    public RenderSettings Settings { get; private set; } = new();

    public GradeList Grades { get; } = new();

    public LightPlan Lighting { get; } = new();

    public bool ShowsRealWorld { get; private set; }

    /// <summary>Whose portals cut each eye's real world.</summary>
    public (Location Left, Location Right) Location { get; private set; }

    public DrawPlan CullingPass(int index) => _cullingPasses[index];

    /// <summary>
    /// The number that a render pass's first view has in its culling pass. Its second view has the next.
    /// </summary>
    public int FirstEyeOf(int renderPass) => _firstEyes[renderPass];

    public Background BackgroundOf(int space) =>
        Scene.Spaces[space].Background ?? (space == 0 && ShowsRealWorld ? Background.Passthrough : Background.Black);

    public void Build(
        Snapshot scene,
        FrameDescription description,
        RenderSettings settings,
        HeadTracker walker,
        bool showsRealWorld
    )
    {
        Scene = scene;
        Description = description;
        Settings = settings;
        ShowsRealWorld = showsRealWorld;
        while (_cullingPasses.Count < description.CullingPasses)
        {
            _cullingPasses.Add(new DrawPlan());
        }
        foreach (var plan in _cullingPasses)
        {
            plan.ClearEyes();
        }
        _firstEyes.Clear();

        Location? left = null;
        Location? right = null;
        for (int i = 0; i < description.RenderPasses.Count; i++)
        {
            var pass = description.RenderPasses[i];
            _firstEyes.Add(_cullingPasses[pass.CullingPass].Eyes.Length);
            for (int slot = 0; slot < pass.ViewCount; slot++)
            {
                var view = pass[slot];
                var eye =
                    view.Eye == Eye.External
                        ? walker.LocateSpectator(scene, view.Viewpoint)
                        : walker.LocateEye(scene, view.Viewpoint);
                _cullingPasses[pass.CullingPass].AddEye(eye);
                if (view.Eye == Eye.Left)
                    left = eye.Location;
                if (view.Eye == Eye.Right)
                    right = eye.Location;
            }
        }

        Grades.Build(scene, walker.Head);
        Location = (left ?? right ?? scene.Settings.Viewer, right ?? left ?? scene.Settings.Viewer);
        for (int i = 0; i < description.CullingPasses; i++)
        {
            _cullingPasses[i].Build(scene, settings.Culling, settings.DepthBetweenPortals);
        }
        Lighting.Build(scene, CollectionsMarshal.AsSpan(_cullingPasses)[..description.CullingPasses], settings);
    }
}
