using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>A view to plan for, and the space that it is in.</summary>
internal readonly record struct PlanEye(Viewpoint Viewpoint, Location Location);

/// <summary>
/// One culling pass: the portal tree that some eyes see, and the sorted, instanced draws that render it.
/// </summary>
internal sealed class DrawPlan
{
    private readonly List<PlanEye> _eyes = [];
    private readonly DrawListBuilder _drawList = new();
    private Snapshot _scene = new();

    public PortalTree Tree { get; } = new();

    public ReadOnlySpan<PlanEye> Eyes => CollectionsMarshal.AsSpan(_eyes);

    /// <summary>The draws, in the order in which to record them.</summary>
    public ReadOnlySpan<PlannedDraw> Draws => _drawList.Draws;

    /// <summary>For each instance of each draw, the index of its item in the snapshot.</summary>
    public ReadOnlySpan<int> Instances => _drawList.Instances;

    /// <summary>The kinds of blending that are in view.</summary>
    public BlendedContent BlendedContent => _drawList.BlendedContent;

    /// <summary>Whether what no eye can see is left out.</summary>
    public bool Culls { get; private set; }

    public void ClearEyes() => _eyes.Clear();

    /// <summary>Adds an eye. Its index in <see cref="Eyes"/> is its bit in eye masks.</summary>
    public void AddEye(in PlanEye eye) => _eyes.Add(eye);

    public void Build(Snapshot scene, bool cull, bool depthBetweenPortals = true)
    {
        _scene = scene;
        Culls = cull;
        Tree.Build(scene, Eyes, cull);
        _drawList.Build(scene, this, depthBetweenPortals);
    }

    /// <summary>
    /// The point that a view's draws are sorted from, in its space's coordinates. It is the mean of all the eyes, even
    /// those that cannot see the view, so that the order does not jump when another eye comes to see it.
    /// </summary>
    public Vector3 EyeInSpace(in PortalView view)
    {
        var sum = Vector3.Zero;
        foreach (ref readonly var eye in Eyes)
        {
            sum += eye.Viewpoint.Pose.Position;
        }

        // The matrix is rigid, so the transpose inverts its rotation.
        var fromOrigin = sum / _eyes.Count - view.SpaceToTracking.Translation;
        return Vector3.TransformNormal(fromOrigin, Matrix4x4.Transpose(view.SpaceToTracking));
    }

    /// <summary>The index of the batch of a draw that has instances.</summary>
    public int BatchOf(in PlannedDraw draw) => _scene.Items[Instances[draw.Instances.First]].Batch;
}
