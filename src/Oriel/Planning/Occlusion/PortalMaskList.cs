using System.Runtime.InteropServices;
using Oriel.Sensing;

namespace Oriel.Planning;

/// <summary>One portal as one eye's depth sensor sees it.</summary>
[Glsl("portal_mask")]
internal record struct MaskData
{
    /// <summary>To (u z, v z, z), with u and v running from 0 to 1 over the sensor's image.</summary>
    public Matrix4x4 MeshToSensor;

    /// <summary>The size of that image, as a fraction of the depth map.</summary>
    public Vector2 TileScale;

    /// <summary>Where that image starts, as a fraction of the depth map's width.</summary>
    public float TileLeft;

    /// <summary>
    /// The rank of a mask mesh's cut, or 0 for a portal that the main pass tests exactly. A mirrored mesh has -rank -
    /// 1.
    /// </summary>
    public int Rank;
}

/// <summary>
/// The draws that make the portal mask, which is the depth map's green channel: one for all the rectangles, and one for
/// each other mesh.
/// </summary>
internal sealed class PortalMaskList
{
    /// <summary>The mask's 16 bits hold a rank in this many, and a depth in the rest.</summary>
    public const int RankBits = 6;

    /// <summary>Rank 0 is taken by the portals that are tested exactly.</summary>
    private const int MaxCuts = (1 << RankBits) - 1;

    private readonly List<Cut> _cuts = [];
    private List<MaskData> _instances = [];
    private List<MaskData> _previousInstances = [];
    private List<(Mesh Mesh, IndexRange Instances)> _draws = [];
    private List<(Mesh Mesh, IndexRange Instances)> _previousDraws = [];

    /// <summary>
    /// The distinct cuts of the mask meshes by rank, from the one that shows least to the one that shows most.
    /// </summary>
    public ReadOnlySpan<Cut> Cuts => CollectionsMarshal.AsSpan(_cuts);

    public ReadOnlySpan<MaskData> Instances => CollectionsMarshal.AsSpan(_instances);

    public ReadOnlySpan<(Mesh Mesh, IndexRange Instances)> Draws => CollectionsMarshal.AsSpan(_draws);

    /// <summary>Whether the last <see cref="Build"/> gave other draws than the one before.</summary>
    public bool HasChanged =>
        !Instances.SequenceEqual(CollectionsMarshal.AsSpan(_previousInstances))
        || !Draws.SequenceEqual(CollectionsMarshal.AsSpan(_previousDraws));

    public void Build(FramePlan plan, in DepthFrame depth, Vector2 mapSizeTexels)
    {
        (_instances, _previousInstances) = (_previousInstances, _instances);
        (_draws, _previousDraws) = (_previousDraws, _draws);
        _instances.Clear();
        _draws.Clear();
        _cuts.Clear();

        var (left, right) = plan.EyeLocations;
        RankCuts(plan.Scene.PortalsOf(left.Space));
        RankCuts(plan.Scene.PortalsOf(right.Space));

        // The rectangles of both eyes go first, so that they make one instanced draw.
        foreach (bool rectangles in (ReadOnlySpan<bool>)[true, false])
        {
            AddPortals(plan.Scene, left, depth[0], tileLeft: 0, mapSizeTexels, rectangles);
            AddPortals(plan.Scene, right, depth[1], tileLeft: 0.5f, mapSizeTexels, rectangles);
        }
    }

    /// <summary>Whether only the mask knows a portal's shape. The others have the stencil or the cut grid.</summary>
    private static bool IsMaskMesh(in PortalData portal) => !portal.Leads && !portal.IsRectangle;

    private static bool ShowsLess(Cut cut, Cut other) =>
        cut.Strength != other.Strength ? cut.Strength < other.Strength : cut.DistanceFraction > other.DistanceFraction;

    /// <summary>Sorts the cuts, so that where masks overlap, MAX blending keeps the one that shows most.</summary>
    private void RankCuts(ReadOnlySpan<PortalData> portals)
    {
        foreach (ref readonly var portal in portals)
        {
            if (!IsMaskMesh(portal) || _cuts.Contains(portal.Cut))
                continue;
            if (_cuts.Count == MaxCuts)
            {
                throw new OrielException(
                    $"The mask meshes of one space have more than {MaxCuts} different settings of strength, margin "
                        + "and bypass. Share settings, or use rectangles."
                );
            }

            int index = 0;
            while (index < _cuts.Count && ShowsLess(_cuts[index], portal.Cut))
            {
                index++;
            }
            _cuts.Insert(index, portal.Cut);
        }
    }

    private void AddPortals(
        Snapshot scene,
        Location eye,
        in DepthView sensor,
        float tileLeft,
        Vector2 mapSizeTexels,
        bool rectangles
    )
    {
        var spaceToSensor = eye.SpaceToTracking * sensor.Viewpoint.TrackingToPicture;
        foreach (ref readonly var portal in scene.PortalsOf(eye.Space))
        {
            if (portal.IsRectangle != rectangles)
                continue;
            ref readonly var item = ref scene.Items[portal.Item];
            ref readonly var batch = ref scene.Batches[item.Batch];

            int rank = IsMaskMesh(portal) ? _cuts.IndexOf(portal.Cut) + 1 : 0;
            var instance = new MaskData
            {
                MeshToSensor = item.Matrix * spaceToSensor,
                TileScale = new Vector2(sensor.Width, sensor.Height) / mapSizeTexels,
                TileLeft = tileLeft,
                Rank = batch.State.Has(DrawOptions.Mirrored) ? -rank - 1 : rank,
            };
            AddInstance(batch.Mesh, instance);
        }
    }

    private void AddInstance(Mesh mesh, in MaskData instance)
    {
        if (_draws.Count == 0 || _draws[^1].Mesh != mesh)
            _draws.Add((mesh, new IndexRange(_instances.Count, 0)));
        _instances.Add(instance);
        _draws[^1] = (mesh, IndexRange.Between(_draws[^1].Instances.First, _instances.Count));
    }
}
