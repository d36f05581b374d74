using System.Runtime.InteropServices;

namespace Oriel.Sensing;

/// <summary>
/// Finds real windows by tracking <see cref="Openings"/> over time. An opening that stays in one place becomes a
/// window. A window is remembered while it is out of view, and dropped when it is seen to have depth.
/// </summary>
internal sealed class WindowFinder
{
    private const int MaxWindows = 64;
    private const double SearchPeriodSeconds = 0.2;
    private const double RoundingSeconds = 1e-6;

    // A candidate becomes a window after this many sightings, and is dropped after this many misses in a row.
    private const int SightingsToConfirm = 3;
    private const int MissesToDropCandidate = 2;
    private const int MissesToDropWindow = 3;

    // A window's place is a running mean over about this many sightings.
    private const int AveragedSightings = 12;

    // An opening is a sighting of a candidate if it is within this distance.
    private const float MatchMetres = 0.2f;

    // A window is missed if less than this fraction of it is without depth.
    private const float MinOpenFraction = 0.2f;

    // A new room is an allocation, so one is made only when a corner has moved by this much.
    private const float NoticeableMetres = 0.03f;

    private readonly Openings _openings = new();
    private readonly List<RoomPlane> _unmatched = new(MaxWindows);
    private readonly List<RoomPlane> _confirmed = new(MaxWindows);
    private readonly List<Candidate> _candidates = new(MaxWindows);

    private long _lastSerial;
    private double _lastSearchSeconds = double.NegativeInfinity;

    /// <summary>A room that holds the windows, or null while there are none.</summary>
    public Room? Room { get; private set; }

    public void Update(DepthCopy depth, double timeSeconds)
    {
        bool isNewImage = depth.Serial != 0 && depth.Serial != _lastSerial;
        bool isTooSoon = Math.Abs(timeSeconds - _lastSearchSeconds) < SearchPeriodSeconds - RoundingSeconds;
        if (!isNewImage || isTooSoon)
            return;

        _lastSerial = depth.Serial;
        _lastSearchSeconds = timeSeconds;
        _unmatched.Clear();
        _openings.Find(depth, _unmatched);

        foreach (ref var candidate in CollectionsMarshal.AsSpan(_candidates))
        {
            Track(ref candidate, depth);
        }

        _candidates.RemoveAll(static candidate => candidate.IsLost);
        foreach (var opening in _unmatched)
        {
            if (_candidates.Count < MaxWindows)
                _candidates.Add(new Candidate(opening, Sightings: 1));
        }

        PublishRoom();
    }

    /// <summary>
    /// The larger of the distances between two rectangles' top right corners and their bottom left ones.
    /// </summary>
    private static float CornerDistance(in RoomPlane a, in RoomPlane b)
    {
        var cornerA = new Vector3(a.Size / 2, 0);
        var cornerB = new Vector3(b.Size / 2, 0);
        float topRight = Vector3.Distance(a.Pose.Transform(cornerA), b.Pose.Transform(cornerB));
        float bottomLeft = Vector3.Distance(a.Pose.Transform(-cornerA), b.Pose.Transform(-cornerB));
        return MathF.Max(topRight, bottomLeft);
    }

    private static bool Contains(in RoomPlane window, Vector3 point)
    {
        var local = window.Pose.Inverse.Transform(point);
        return Vector3.LessThanAll(Vector3.Abs(local), new Vector3(window.Size / 2, MatchMetres));
    }

    /// <summary>
    /// Updates a candidate from the openings that overlap it, and takes those out of the unmatched ones. A smaller
    /// opening is only a part of the candidate, and is ignored.
    /// </summary>
    private void Track(ref Candidate candidate, DepthCopy depth)
    {
        bool isSighted = false;
        for (int i = _unmatched.Count - 1; i >= 0; i--)
        {
            var known = candidate.Window;
            var opening = _unmatched[i];
            if (!Contains(known, opening.Pose.Position) && !Contains(opening, known.Pose.Position))
                continue;

            _unmatched.RemoveAt(i);
            if (CornerDistance(known, opening) < MatchMetres)
            {
                candidate = candidate.AveragedWith(opening);
                isSighted = true;
            }
            else if (opening.Size.X * opening.Size.Y > known.Size.X * known.Size.Y)
            {
                // Only a part of the window had been seen.
                candidate = new Candidate(opening, Sightings: candidate.IsConfirmed ? SightingsToConfirm : 1);
                isSighted = true;
            }
        }

        if (isSighted)
            return;

        // A confirmed window that is out of view has no open fraction, and so is not missed.
        bool isMissed = !candidate.IsConfirmed || WindowCheck.OpenFraction(depth, candidate.Window) < MinOpenFraction;
        candidate.Misses = isMissed ? candidate.Misses + 1 : 0;
    }

    private void PublishRoom()
    {
        _confirmed.Clear();
        foreach (var candidate in _candidates)
        {
            if (candidate.IsConfirmed)
                _confirmed.Add(candidate.Window);
        }

        if (!IsRoomCurrent())
            Room = _confirmed.Count == 0 ? null : new Room(_confirmed);
    }

    private bool IsRoomCurrent()
    {
        if (_confirmed.Count != (Room?.Planes.Count ?? 0))
            return false;

        for (int i = 0; i < _confirmed.Count; i++)
        {
            bool isInPlace = CornerDistance(_confirmed[i], Room!.Planes[i]) < NoticeableMetres;
            if (!isInPlace)
                return false;
        }

        return true;
    }

    private record struct Candidate(RoomPlane Window, int Sightings, int Misses = 0)
    {
        public readonly bool IsConfirmed => Sightings >= SightingsToConfirm;

        public readonly bool IsLost => Misses >= (IsConfirmed ? MissesToDropWindow : MissesToDropCandidate);

        public readonly Candidate AveragedWith(RoomPlane opening)
        {
            float weight = 1f / Math.Min(Sightings + 1, AveragedSightings);
            var pose = Pose.Interpolate(Window.Pose, opening.Pose, weight);
            var size = Vector2.Lerp(Window.Size, opening.Size, weight);
            return new Candidate(new RoomPlane(Window.Label, pose, size), Sightings + 1);
        }
    }
}
