using System.Runtime.InteropServices;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel.Rendering;

/// <summary>The portals to draw into the depth map: all rectangles in one draw, and a draw for each mesh.</summary>
internal sealed class MaskList
{
    /// <summary>Six bits of green hold a mask's rank, and rank 0 is taken.</summary>
    public const int MaxCuts = 63;

    private readonly List<Cut> _cuts = [];
    private List<MaskData> _instances = [];
    private List<MaskData> _lastInstances = [];
    private List<(Mesh Mesh, IndexRange Instances)> _draws = [];
    private List<(Mesh Mesh, IndexRange Instances)> _lastDraws = [];

    /// <summary>
    /// The distinct cuts of the mask meshes, from the one that shows least to the one that shows most.
    /// </summary>
    public ReadOnlySpan<Cut> Cuts => CollectionsMarshal.AsSpan(_cuts);

    public ReadOnlySpan<MaskData> Instances => CollectionsMarshal.AsSpan(_instances);

    public ReadOnlySpan<(Mesh Mesh, IndexRange Instances)> Draws => CollectionsMarshal.AsSpan(_draws);

    /// <summary>Returns whether anything differs from the last time.</summary>
    public bool Build(FramePlan plan, in DepthFrame depth, Vector2 mapSize)
    {
        (_instances, _lastInstances, _draws, _lastDraws) = (_lastInstances, _instances, _lastDraws, _draws);
        _instances.Clear();
        _draws.Clear();
        _cuts.Clear();
        Rank(plan.Scene.PortalsOf(plan.Location.Left.Space));
        Rank(plan.Scene.PortalsOf(plan.Location.Right.Space));
        foreach (bool rectangles in (ReadOnlySpan<bool>)[true, false])
        {
            Add(plan.Scene, plan.Location.Left, depth[0], 0, mapSize, rectangles);
            Add(plan.Scene, plan.Location.Right, depth[1], 0.5f, mapSize, rectangles);
        }

        return !Instances.SequenceEqual(CollectionsMarshal.AsSpan(_lastInstances))
            || !Draws.SequenceEqual(CollectionsMarshal.AsSpan(_lastDraws));
    }

    private static bool IsMask(in PortalData portal) => !portal.Leads && !portal.IsRectangle;

    private void Rank(ReadOnlySpan<PortalData> portals)
    {
        foreach (ref readonly var portal in portals)
        {
            if (!IsMask(portal) || _cuts.Contains(portal.Cut))
                continue;
            if (_cuts.Count == MaxCuts)
            {
                throw new OrielException(
                    $"The mask meshes of one space have more than {MaxCuts} different settings of strength, margin and bypass. Share settings, or use rectangles."
                );
            }
            int place = 0;
            while (
                place < _cuts.Count
                && (_cuts[place].Strength, -_cuts[place].DistanceFraction).CompareTo(
                    (portal.Cut.Strength, -portal.Cut.DistanceFraction)
                ) < 0
            )
            {
                place++;
            }
            _cuts.Insert(place, portal.Cut);
        }
    }

    private void Add(
        Snapshot scene,
        Location where,
        in DepthView sensor,
        float tileLeft,
        Vector2 mapSize,
        bool rectangles
    )
    {
        var spaceToSensor = where.SpaceToTracking * sensor.Viewpoint.TrackingToPicture;
        foreach (ref readonly var portal in scene.PortalsOf(where.Space))
        {
            if (portal.IsRectangle != rectangles)
                continue;
            ref readonly var item = ref scene.Items[portal.Item];
            var mesh = scene.Batches[item.Batch].Mesh;
            var features = scene.Batches[item.Batch].Features;
            int rank = IsMask(portal) ? _cuts.IndexOf(portal.Cut) + 1 : 0;
            if ((features & SurfaceFeatures.Mirrored) != 0)
                rank = -rank - 1;
            if (_draws.Count == 0 || _draws[^1].Mesh != mesh)
                _draws.Add((mesh, new IndexRange(_instances.Count, 0)));
            _draws[^1] = (mesh, new IndexRange(_draws[^1].Instances.First, _draws[^1].Instances.Count + 1));
            _instances.Add(
                new MaskData(
                    item.Matrix * spaceToSensor,
                    new Vector2(sensor.Width, sensor.Height) / mapSize,
                    tileLeft,
                    rank
                )
            );
        }
    }
}
