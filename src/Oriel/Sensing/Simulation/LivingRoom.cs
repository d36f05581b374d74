using System.Runtime.CompilerServices;

namespace Oriel.Sensing;

/// <summary>
/// The geometry of the built-in room at one moment, for ray casts and ambient occlusion. Its solids are in groups,
/// which make a hierarchy of two levels. The room's shell (walls, floor and ceiling) is seen only from inside.
/// </summary>
internal sealed class LivingRoom : IScenery
{
    private const int HandGroup = 0;
    private const uint AllButTheHand = ~(1u << HandGroup);

    // A solid's id is made of its group and its index. The shell has negative ids: two for each axis from FirstWallId.
    private const int IdsPerGroup = 64;
    private const int NoSolid = -1;
    private const int RugId = -2;
    private const int PlanksId = -3;
    private const int FirstWallId = -4;

    private const float SkirtingMetres = 0.1f;

    // This is added to a direction, because a zero would make 0 x infinity in the slab test.
    private const float DirectionEpsilon = 1e-20f;

    // A wall darkens the corner beside it by this fraction, which decays exponentially with distance.
    private const float WallOcclusion = 0.26f;
    private const float WallDecayPerMetre = 3.5f;
    private const float OwnWallOffsetMetres = 2;

    // A solid darkens what touches it by this fraction. The effect reaches some times its half thickness, up to a
    // limit.
    private const float SolidOcclusion = 0.8f;
    private const float ReachPerHalfThickness = 3;
    private const float MaxReachMetres = 0.55f;
    private const float ReachMarginMetres = 0.01f;

    // A solid occludes fully along a surface's normal, and by the first of these in the surface's plane.
    private const float SidewaysWeight = 0.45f;
    private const float FacingWeight = 0.55f;

    private const float NormalOffsetMetres = 0.004f;
    private const float DistanceEpsilonMetres = 1e-5f;

    private static readonly Vector3 WallColor = Srgb.Decode(0xE3DBCDu);
    private static readonly Vector3 CeilingColor = Srgb.Decode(0xF1EEE8u);

    private readonly bool _hasHand;
    private readonly Solid[][] _groups = [new Solid[SimulatedHand.SolidCount], .. Furniture.Groups()];

    // The bounds of each group and of each solid, and the same grown by the reach of their ambient occlusion.
    private readonly BoxBundle _groupBounds;
    private readonly BoxBundle[] _solidBounds;
    private readonly BoxBundle _groupReaches;
    private readonly BoxBundle[] _solidReaches;

    public LivingRoom(bool hasHand)
    {
        _hasHand = hasHand;
        (_groupBounds, _solidBounds) = Bundle(solid => solid.Bounds);
        (_groupReaches, _solidReaches) = Bundle(OcclusionBounds);
    }

    /// <summary>
    /// The hand's own bounds are enough, because it is never in the sun and darkens nothing around it.
    /// </summary>
    public Bounds[] MovingParts => _hasHand ? Array.ConvertAll(_groups[HandGroup], solid => solid.Bounds) : [];

    public void MoveTo(double timeSeconds)
    {
        if (!_hasHand)
            return;

        var hand = _groups[HandGroup];
        SimulatedHand.WriteSolids(timeSeconds, hand);

        var whole = Bounds.Empty;
        for (int i = 0; i < hand.Length; i++)
        {
            _solidBounds[HandGroup].Set(i, hand[i].Bounds);
            whole = whole.Including(hand[i].Bounds);
        }

        _groupBounds.Set(HandGroup, whole);
    }

    // The first frame calls this and AmbientVisibility a million times, before tiered compilation would optimise them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoomHit Cast(Vector3 origin, Vector3 direction)
    {
        var inverse = Vector3.One / (direction + new Vector3(DirectionEpsilon));
        var (enter, leave) = Solid.Slabs(Furniture.Room.Min, Furniture.Room.Max, origin, inverse);
        if (enter >= leave || leave <= 0)
            return RoomHit.Miss;

        uint groups = _groupBounds.HitBy(origin, inverse, leave);
        if (!_hasHand)
            groups &= AllButTheHand;

        float nearest = leave;
        int id = NoSolid;
        foreach (int group in new SetBits(groups))
        {
            foreach (int i in new SetBits(_solidBounds[group].HitBy(origin, inverse, nearest)))
            {
                float distance = _groups[group][i].Hit(origin, direction, inverse);
                if (distance < nearest)
                {
                    nearest = distance;
                    id = group * IdsPerGroup + i;
                }
            }
        }

        var point = origin + direction * nearest;
        if (id == NoSolid)
            return HitShell(point, nearest);

        ref readonly var solid = ref _groups[id / IdsPerGroup][id % IdsPerGroup];
        return new RoomHit(nearest, id, solid.NormalAt(point), solid.Color, solid.Finish);
    }

    public Vector3 Shade(Vector3 origin, Vector3 direction, out int id) =>
        LivingRoomLight.Shade(this, origin, direction, out id);

    /// <summary>
    /// The fraction of ambient light that reaches a hit (analytic ambient occlusion). Each wall and solid nearby takes
    /// away a little.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float AmbientVisibility(Vector3 point, in RoomHit hit)
    {
        // Walls count as further away along the normal, so that a wall does not darken itself.
        var toWalls = Vector3.Min(point - Furniture.Room.Min, Furniture.Room.Max - point);
        toWalls += Vector3.Abs(hit.Normal) * OwnWallOffsetMetres;
        var walls = Vector3.One - WallOcclusion * Vector3.Exp(toWalls * -WallDecayPerMetre);
        float visibility = walls.X * walls.Y * walls.Z;

        var lift = hit.Normal * NormalOffsetMetres;
        foreach (int group in new SetBits(_groupReaches.Containing(point) & AllButTheHand))
        {
            foreach (int i in new SetBits(_solidReaches[group].Containing(point)))
            {
                ref readonly var solid = ref _groups[group][i];
                if (group * IdsPerGroup + i == hit.Id || solid.Finish == Finish.Glowing)
                    continue;

                var toSolid = solid.Towards(point + lift) + lift;
                float distance = toSolid.Length() + DistanceEpsilonMetres;
                float nearness = float.MaxNative(0, 1 - distance / OcclusionReachMetres(solid));
                float facing = SidewaysWeight + FacingWeight * Vector3.Dot(hit.Normal, toSolid) / distance;
                visibility *= 1 - SolidOcclusion * nearness * nearness * float.ClampNative(facing, 0, 1);
            }
        }

        return visibility;
    }

    /// <summary>How far a solid darkens what is around it. A thin one reaches less far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float OcclusionReachMetres(in Solid solid)
    {
        float halfThickness = solid.Kind == SolidKind.Capsule ? solid.Radius : Median(solid.HalfSize);
        return float.MinNative(MaxReachMetres, ReachPerHalfThickness * halfThickness);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Median(Vector3 values)
    {
        float smaller = float.MinNative(values.X, values.Y);
        float larger = float.MaxNative(values.X, values.Y);
        return float.MaxNative(smaller, float.MinNative(larger, values.Z));
    }

    private static Bounds OcclusionBounds(Solid solid)
    {
        var reach = new Vector3(OcclusionReachMetres(solid) + ReachMarginMetres);
        return new Bounds(solid.Bounds.Min - reach, solid.Bounds.Max + reach);
    }

    private static RoomHit HitShell(Vector3 point, float distance)
    {
        var offset = (point - Furniture.Room.Centre) / Furniture.Room.HalfSize;
        int axis = LargestAxis(Vector3.Abs(offset));
        var normal = Vector3.Zero.WithElement(axis, -MathF.Sign(offset[axis]));

        bool isWindowWall = normal.Z > 0;
        if (isWindowWall && IsInWindow(point))
            return RoomHit.Glass(distance, normal);

        bool isFloor = normal.Y > 0;
        if (isFloor)
        {
            bool isOnRug = point is { X: > -1.5f and < 1.3f, Z: > -2.15f and < -0.55f };
            return isOnRug
                ? new RoomHit(distance, RugId, normal, Color: default, Finish.Rug)
                : new RoomHit(distance, PlanksId, normal, Color: default, Finish.Planks);
        }

        bool isCeiling = axis == 1;
        bool isSkirting = point.Y < SkirtingMetres;
        int id = FirstWallId - 2 * axis - (isSkirting ? 1 : 0);
        return new RoomHit(distance, id, normal, isCeiling || isSkirting ? CeilingColor : WallColor, Finish.Plain);
    }

    private static int LargestAxis(Vector3 size)
    {
        if (size.X >= size.Y && size.X >= size.Z)
            return 0;
        return size.Y >= size.Z ? 1 : 2;
    }

    private static bool IsInWindow(Vector3 point)
    {
        var (min, max) = Furniture.Window;
        return point.X > min.X && point.X < max.X && point.Y > min.Y && point.Y < max.Y;
    }

    private (BoxBundle Groups, BoxBundle[] Solids) Bundle(Converter<Solid, Bounds> boxOf)
    {
        var solidBoxes = Array.ConvertAll(_groups, solids => Array.ConvertAll(solids, boxOf));
        var groupBoxes = Array.ConvertAll(solidBoxes, boxes => boxes.Aggregate((all, box) => all.Including(box)));
        return (new BoxBundle(groupBoxes), Array.ConvertAll(solidBoxes, boxes => new BoxBundle(boxes)));
    }
}
