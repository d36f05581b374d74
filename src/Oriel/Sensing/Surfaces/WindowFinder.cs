using System.Runtime.InteropServices;

namespace Oriel.Sensing;

/// <summary>
/// Offers the openings that stay in one place as windows. One that is out of view is remembered, and one that has
/// gained depth is dropped.
/// </summary>
internal sealed class WindowFinder
{
    private const double LookEverySeconds = 0.2;
    private const int SteadyLooks = 3;
    private const int RememberedLooks = 12;
    private const int MaxWindows = 64;

    // A new room is a new object, so it is made only for a change that shows.
    private const float NoticeableMetres = 0.03f;

    private readonly Openings _openings = new();
    private readonly List<RoomPlane> _seen = new(MaxWindows);
    private readonly List<RoomPlane> _offered = new(MaxWindows);
    private readonly List<Candidate> _candidates = new(MaxWindows);
    private (long Serial, double TimeSeconds) _lastLook = (0, double.NegativeInfinity);

    /// <summary>Null while none has been found.</summary>
    public Room? Room { get; private set; }

    public void Update(DepthCopy depth, double timeSeconds)
    {
        if (
            depth.Serial == 0
            || depth.Serial == _lastLook.Serial
            || Math.Abs(timeSeconds - _lastLook.TimeSeconds) < LookEverySeconds - 1e-6
        )
        {
            return;
        }
        _lastLook = (depth.Serial, timeSeconds);
        _seen.Clear();
        _openings.Find(depth, _seen);
        foreach (ref var candidate in CollectionsMarshal.AsSpan(_candidates))
        {
            Follow(ref candidate, depth);
        }
        _candidates.RemoveAll(static candidate =>
            candidate.Misses >= (candidate.Looks < SteadyLooks ? 2 : SteadyLooks)
        );
        foreach (var opening in _seen)
        {
            if (_candidates.Count < MaxWindows)
                _candidates.Add(new Candidate(opening, Looks: 1, Misses: 0));
        }

        Offer();
    }

    private static float Difference(in RoomPlane a, in RoomPlane b)
    {
        var first = new Vector3(a.Size / 2, 0);
        var second = new Vector3(b.Size / 2, 0);
        return MathF.Max(
            Vector3.Distance(a.Pose.Transform(first), b.Pose.Transform(second)),
            Vector3.Distance(a.Pose.Transform(-first), b.Pose.Transform(-second))
        );
    }

    private static bool Holds(in RoomPlane window, Vector3 point) =>
        Vector3.LessThanAll(Vector3.Abs(window.Pose.Inverse.Transform(point)), new Vector3(window.Size / 2, 0.2f));

    /// <summary>
    /// Takes this look's openings at the candidate's place. One of another size is a part of it, or says that only a
    /// part was seen before.
    /// </summary>
    private void Follow(ref Candidate candidate, DepthCopy depth)
    {
        bool isConfirmed = false;
        for (int i = _seen.Count - 1; i >= 0; i--)
        {
            var known = candidate.Window;
            var opening = _seen[i];
            if (!Holds(known, opening.Pose.Position) && !Holds(opening, known.Pose.Position))
                continue;
            _seen.RemoveAt(i);
            if (Difference(known, opening) < 0.2f)
            {
                float fraction = 1f / Math.Min(candidate.Looks + 1, RememberedLooks);
                candidate = new Candidate(
                    known with
                    {
                        Pose = Pose.Between(known.Pose, opening.Pose, fraction),
                        Size = Vector2.Lerp(known.Size, opening.Size, fraction),
                    },
                    candidate.Looks + 1,
                    0
                );
                isConfirmed = true;
            }
            else if (opening.Size.X * opening.Size.Y > known.Size.X * known.Size.Y)
            {
                candidate = new Candidate(opening, candidate.Looks < SteadyLooks ? 1 : SteadyLooks, 0);
                isConfirmed = true;
            }
        }

        if (!isConfirmed)
        {
            candidate.Misses =
                candidate.Looks < SteadyLooks || Openings.OpenFraction(depth, candidate.Window) < 0.2f
                    ? candidate.Misses + 1
                    : 0;
        }
    }

    private void Offer()
    {
        _offered.Clear();
        foreach (var (window, looks, _) in _candidates)
        {
            if (looks >= SteadyLooks)
                _offered.Add(window);
        }

        bool isSame = _offered.Count == (Room?.Planes.Count ?? 0);
        for (int i = 0; isSame && i < _offered.Count; i++)
        {
            isSame = Difference(_offered[i], Room!.Planes[i]) < NoticeableMetres;
        }
        if (!isSame)
            Room = _offered.Count == 0 ? null : new Room(_offered);
    }

    private record struct Candidate(RoomPlane Window, int Looks, int Misses);
}
