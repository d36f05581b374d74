namespace Oriel.Sensing;

/// <summary>The built-in room at one moment, for rays to be cast into. Walls are seen only from inside, and have negative ids.</summary>
internal sealed class LivingRoom : IScenery
{
    private const int IdsPerGroup = 64;

    private static readonly Vector3 WallColor = Srgb.Decode(0xE3DBCDu), CeilingColor = Srgb.Decode(0xF1EEE8u);

    private readonly Solid[][] _groups = [new Solid[Furniture.HandSolids], .. Furniture.Groups()];
    private readonly Bounds[] _bounds;
    private readonly bool _hasHand;

    public LivingRoom(bool hasHand)
    {
        _hasHand = hasHand;
        _bounds = Array.ConvertAll(_groups, BoundsOf);
    }

    /// <summary>The hand is never in the sun, and darkens nothing around it.</summary>
    public Bounds[] MovingParts => _hasHand ? Array.ConvertAll(_groups[0], solid => solid.Bounds) : [];

    public void MoveTo(double timeSeconds)
    {
        if (!_hasHand) return;
        Furniture.PoseHand(timeSeconds, _groups[0]);
        _bounds[0] = BoundsOf(_groups[0]);
    }

    public RoomHit Cast(Vector3 origin, Vector3 direction)
    {
        // A zero would make 0 x infinity in the slab test.
        var inverse = Vector3.One / (direction + new Vector3(1e-20f));
        var (enter, nearest) = Solid.Slabs(Furniture.Room.Min, Furniture.Room.Max, origin, inverse);
        if (enter >= nearest || nearest <= 0) return new RoomHit(Solid.Miss, -1, default, default, Finish.Glass);

        int id = -1;
        for (int group = _hasHand ? 0 : 1; group < _groups.Length; group++)
        {
            var (near, far) = Solid.Slabs(_bounds[group].Min, _bounds[group].Max, origin, inverse);
            if (near >= far || far <= 0 || near >= nearest) continue;
            var solids = _groups[group];
            for (int i = 0; i < solids.Length; i++)
            {
                float distance = solids[i].Hit(origin, direction, inverse);
                if (distance < nearest) (nearest, id) = (distance, group * IdsPerGroup + i);
            }
        }

        var point = origin + direction * nearest;
        if (id < 0) return HitShell(point, nearest);
        ref readonly var solid = ref _groups[id / IdsPerGroup][id % IdsPerGroup];
        return new RoomHit(nearest, id, solid.NormalAt(point), solid.Color, solid.Finish);
    }

    public Vector3 Shade(Vector3 origin, Vector3 direction, out int id) => LivingRoomLight.Shade(this, origin, direction, out id);

    /// <summary>How open a point is to light from all around, from 0 to 1: each solid nearby takes away a little.</summary>
    public float Openness(Vector3 point, in RoomHit hit)
    {
        const float ReachMetres = 0.55f;
        var toWalls = Vector3.Min(point - Furniture.Room.Min, Furniture.Room.Max - point) + Vector3.Abs(hit.Normal) * 2;
        var corners = Vector3.One - 0.26f * Vector3.Exp(toWalls * -3.5f);
        float open = corners.X * corners.Y * corners.Z;
        for (int group = 1; group < _groups.Length; group++)
        {
            if (Vector3.DistanceSquared(Vector3.Clamp(point, _bounds[group].Min, _bounds[group].Max), point) > ReachMetres * ReachMetres) continue;
            var solids = _groups[group];
            for (int i = 0; i < solids.Length; i++)
            {
                if (group * IdsPerGroup + i == hit.Id || solids[i].Finish == Finish.Glowing) continue;
                ref readonly var solid = ref solids[i];
                var towards = solid.Towards(point + hit.Normal * 0.004f) + hit.Normal * 0.004f;
                var half = solid.HalfSize;
                float girth = solid.Kind == SolidKind.Capsule ? solid.Radius : MathF.Max(MathF.Min(half.X, half.Y), MathF.Min(MathF.Max(half.X, half.Y), half.Z));
                float distance = towards.Length() + 1e-5f, nearness = MathF.Max(0, 1 - distance / MathF.Min(ReachMetres, 3 * girth));
                open *= 1 - 0.8f * nearness * nearness * Math.Clamp(0.45f + 0.55f * Vector3.Dot(hit.Normal, towards) / distance, 0, 1);
            }
        }

        return open;
    }

    private static RoomHit HitShell(Vector3 point, float distance)
    {
        var offset = (point - Furniture.Room.Centre) / Furniture.Room.HalfSize;
        var size = Vector3.Abs(offset);
        int axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        var normal = Vector3.Zero.WithElement(axis, -MathF.Sign(offset[axis]));
        var (min, max) = Furniture.Window;
        if (normal.Z > 0 && point.X > min.X && point.X < max.X && point.Y > min.Y && point.Y < max.Y) return new RoomHit(distance, -1, normal, default, Finish.Glass);
        if (normal.Y > 0) return point.X is > -1.5f and < 1.3f && point.Z is > -2.15f and < -0.55f ? new(distance, -2, normal, default, Finish.Rug) : new(distance, -3, normal, default, Finish.Planks);
        bool skirting = point.Y < 0.1f;
        return new RoomHit(distance, -4 - 2 * axis - (skirting ? 1 : 0), normal, axis == 1 || skirting ? CeilingColor : WallColor, Finish.Plain);
    }

    private static Bounds BoundsOf(Solid[] solids)
    {
        var bounds = Bounds.Empty;
        foreach (var solid in solids) bounds = bounds.Including(solid.Bounds);
        return bounds;
    }
}
