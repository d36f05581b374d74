using System.Runtime.CompilerServices;

namespace Oriel.Sensing;

/// <summary>
/// The built-in room at one moment, for rays to be cast into. Walls are seen only from inside, and have negative ids.
/// </summary>
internal sealed class LivingRoom : IScenery
{
    private const int IdsPerGroup = 64;
    private const uint AllButTheHand = ~1u;

    private static readonly Vector3 WallColor = Srgb.Decode(0xE3DBCDu);
    private static readonly Vector3 CeilingColor = Srgb.Decode(0xF1EEE8u);

    private readonly Solid[][] _groups = [new Solid[Furniture.HandSolids], .. Furniture.Groups()];
    private readonly BoxBundle _groupBounds;
    private readonly BoxBundle _groupShades;
    private readonly BoxBundle[] _solidBounds;
    private readonly BoxBundle[] _solidShades;
    private readonly bool _hasHand;

    public LivingRoom(bool hasHand)
    {
        _hasHand = hasHand;
        (_groupBounds, _solidBounds) = Bundle(solid => solid.Bounds);
        (_groupShades, _solidShades) = Bundle(solid =>
            new Vector3(ShadeMetres(solid) + 0.01f) is var reach
                ? new Bounds(solid.Bounds.Min - reach, solid.Bounds.Max + reach)
                : default
        );
    }

    /// <summary>The hand is never in the sun, and darkens nothing around it.</summary>
    public Bounds[] MovingParts => _hasHand ? Array.ConvertAll(_groups[0], solid => solid.Bounds) : [];

    public void MoveTo(double timeSeconds)
    {
        if (!_hasHand)
            return;
        Furniture.PoseHand(timeSeconds, _groups[0]);
        var whole = Bounds.Empty;
        for (int i = 0; i < _groups[0].Length; i++)
        {
            _solidBounds[0].Set(i, _groups[0][i].Bounds);
            whole = whole.Including(_groups[0][i].Bounds);
        }

        _groupBounds.Set(0, whole);
    }

    // A first frame calls this and Openness a million times, long before the runtime would think of optimising them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoomHit Cast(Vector3 origin, Vector3 direction)
    {
        // A zero would make 0 x infinity in the slab test.
        var inverse = Vector3.One / (direction + new Vector3(1e-20f));
        var (enter, nearest) = Solid.Slabs(Furniture.Room.Min, Furniture.Room.Max, origin, inverse);
        if (enter >= nearest || nearest <= 0)
            return new RoomHit(Solid.Miss, -1, default, default, Finish.Glass);

        int id = -1;
        for (
            uint groups = _groupBounds.MetBy(origin, inverse, nearest) & (_hasHand ? ~0u : AllButTheHand);
            groups != 0;
            groups &= groups - 1
        )
        {
            int group = BitOperations.TrailingZeroCount(groups);
            for (uint solids = _solidBounds[group].MetBy(origin, inverse, nearest); solids != 0; solids &= solids - 1)
            {
                int i = BitOperations.TrailingZeroCount(solids);
                float distance = _groups[group][i].Hit(origin, direction, inverse);
                if (distance < nearest)
                {
                    nearest = distance;
                    id = group * IdsPerGroup + i;
                }
            }
        }

        var point = origin + direction * nearest;
        if (id < 0)
            return HitShell(point, nearest);
        ref readonly var solid = ref _groups[id / IdsPerGroup][id % IdsPerGroup];
        return new RoomHit(nearest, id, solid.NormalAt(point), solid.Color, solid.Finish);
    }

    public Vector3 Shade(Vector3 origin, Vector3 direction, out int id) =>
        LivingRoomLight.Shade(this, origin, direction, out id);

    /// <summary>
    /// How open a point is to light from all around, from 0 to 1: each solid nearby takes away a little.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Openness(Vector3 point, in RoomHit hit)
    {
        var toWalls = Vector3.Min(point - Furniture.Room.Min, Furniture.Room.Max - point) + Vector3.Abs(hit.Normal) * 2;
        var corners = Vector3.One - 0.26f * Vector3.Exp(toWalls * -3.5f);
        float open = corners.X * corners.Y * corners.Z;
        for (uint groups = _groupShades.Holding(point) & AllButTheHand; groups != 0; groups &= groups - 1)
        {
            int group = BitOperations.TrailingZeroCount(groups);
            for (uint solids = _solidShades[group].Holding(point); solids != 0; solids &= solids - 1)
            {
                int i = BitOperations.TrailingZeroCount(solids);
                ref readonly var solid = ref _groups[group][i];
                if (group * IdsPerGroup + i == hit.Id || solid.Finish == Finish.Glowing)
                    continue;
                var towards = solid.Towards(point + hit.Normal * 0.004f) + hit.Normal * 0.004f;
                float distance = towards.Length() + 1e-5f;
                float nearness = float.MaxNative(0, 1 - distance / ShadeMetres(solid));
                open *=
                    1
                    - 0.8f
                        * nearness
                        * nearness
                        * float.ClampNative(0.45f + 0.55f * Vector3.Dot(hit.Normal, towards) / distance, 0, 1);
            }
        }

        return open;
    }

    /// <summary>How far a solid darkens what is around it: the thinner, the less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float ShadeMetres(in Solid solid)
    {
        var half = solid.HalfSize;
        float girth =
            solid.Kind == SolidKind.Capsule
                ? solid.Radius
                : float.MaxNative(
                    float.MinNative(half.X, half.Y),
                    float.MinNative(float.MaxNative(half.X, half.Y), half.Z)
                );
        return float.MinNative(0.55f, 3 * girth);
    }

    private static RoomHit HitShell(Vector3 point, float distance)
    {
        var offset = (point - Furniture.Room.Centre) / Furniture.Room.HalfSize;
        var size = Vector3.Abs(offset);
        int axis =
            size.X >= size.Y && size.X >= size.Z ? 0
            : size.Y >= size.Z ? 1
            : 2;
        var normal = Vector3.Zero.WithElement(axis, -MathF.Sign(offset[axis]));
        var (min, max) = Furniture.Window;
        if (normal.Z > 0 && point.X > min.X && point.X < max.X && point.Y > min.Y && point.Y < max.Y)
            return new RoomHit(distance, -1, normal, default, Finish.Glass);
        if (normal.Y > 0)
        {
            return point.X is > -1.5f and < 1.3f && point.Z is > -2.15f and < -0.55f
                ? new(distance, -2, normal, default, Finish.Rug)
                : new(distance, -3, normal, default, Finish.Planks);
        }
        bool skirting = point.Y < 0.1f;
        return new RoomHit(
            distance,
            -4 - 2 * axis - (skirting ? 1 : 0),
            normal,
            axis == 1 || skirting ? CeilingColor : WallColor,
            Finish.Plain
        );
    }

    private (BoxBundle Groups, BoxBundle[] Solids) Bundle(Converter<Solid, Bounds> boxOf)
    {
        var boxes = Array.ConvertAll(_groups, solids => Array.ConvertAll(solids, boxOf));
        return (
            new BoxBundle(Array.ConvertAll(boxes, group => group.Aggregate((all, box) => all.Including(box)))),
            Array.ConvertAll(boxes, group => new BoxBundle(group))
        );
    }
}
