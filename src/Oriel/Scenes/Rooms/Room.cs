namespace Oriel;

/// <summary>
/// A scan of a real room (a scene model): its planes, furniture and mesh, in tracking coordinates. A room is immutable,
/// so a new one is made when its anchors move.
/// </summary>
public sealed partial class Room
{
    /// <summary>Makes a room from copies of the planes and the boxes.</summary>
    public Room(IEnumerable<RoomPlane> planes, IEnumerable<RoomBox>? boxes = null)
    {
        Planes = [.. planes.Select(plane => Checked(plane, nameof(planes)))];
        Boxes = [.. (boxes ?? []).Select(box => Checked(box, nameof(boxes)))];
    }

    /// <summary>The flat surfaces: walls, floor, ceiling, windows, doors, pictures and the tops of furniture.</summary>
    public IReadOnlyList<RoomPlane> Planes { get; }

    /// <summary>The bounding boxes of the furniture.</summary>
    public IReadOnlyList<RoomBox> Boxes { get; }

    /// <summary>
    /// A mesh of all the room's surfaces, or null if none was scanned. Its front faces point into the open space.
    /// </summary>
    public Mesh? Mesh { get; init; }

    /// <summary>The pose of <see cref="Mesh"/> in tracking coordinates. The default is the identity.</summary>
    public Pose MeshPose
    {
        get;
        init => field = value.Checked(nameof(MeshPose));
    } = Pose.Identity;

    /// <summary>The full path of its file, or null if it was made in code.</summary>
    internal string? LoadedFrom { get; set; }

    private static RoomPlane Checked(RoomPlane plane, string parameter)
    {
        var pose = plane.Pose.Checked(parameter);
        var size = Require.Size(new Vector3(plane.Size, 0), parameter);
        return new RoomPlane(plane.Label, pose, size.AsVector2());
    }

    private static RoomBox Checked(RoomBox box, string parameter) =>
        new(box.Label, box.Pose.Checked(parameter), Require.Size(box.Size, parameter));
}

/// <summary>A flat, rectangular surface of a real room.</summary>
/// <param name="Label">The kind of surface.</param>
/// <param name="Pose">
/// The pose of its centre. It lies in the pose's XY plane and faces +Z, into the room, as a portal does.
/// </param>
/// <param name="Size">The width and the height, in metres.</param>
public readonly record struct RoomPlane(RoomLabel Label, Pose Pose, Vector2 Size)
{
    /// <summary>The bounds in the plane's own coordinates.</summary>
    internal Bounds Bounds => new(new Vector3(-Size / 2, 0), new Vector3(Size / 2, 0));
}

/// <summary>The oriented bounding box of a real object.</summary>
/// <param name="Label">The kind of object.</param>
/// <param name="Pose">The pose of its centre, with +Y up.</param>
/// <param name="Size">The width, the height and the depth, in metres.</param>
public readonly record struct RoomBox(RoomLabel Label, Pose Pose, Vector3 Size);

/// <summary>The semantic labels of a room's planes and boxes.</summary>
public enum RoomLabel
{
    /// <summary>Anything else, and whatever has a label that Oriel does not know.</summary>
    Other,

    /// <summary>The rectangle around the floor.</summary>
    Floor,

    /// <summary>The rectangle around the ceiling.</summary>
    Ceiling,

    /// <summary>One straight stretch of wall.</summary>
    Wall,

    /// <summary>Where a room ends without a wall, as in an open-plan home.</summary>
    InvisibleWall,

    /// <summary>A window, with its frame.</summary>
    Window,

    /// <summary>A door, open or shut.</summary>
    Door,

    /// <summary>A picture, or anything else that hangs on a wall.</summary>
    WallArt,

    /// <summary>A table or a desk.</summary>
    Table,

    /// <summary>A couch or a chair.</summary>
    Couch,

    /// <summary>A bed.</summary>
    Bed,

    /// <summary>A cupboard or shelves.</summary>
    Storage,

    /// <summary>A television or a monitor.</summary>
    Screen,

    /// <summary>A lamp.</summary>
    Lamp,

    /// <summary>A plant.</summary>
    Plant,
}
