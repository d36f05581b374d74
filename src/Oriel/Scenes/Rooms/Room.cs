namespace Oriel;

/// <summary>
/// What is known of a real room, in tracking coordinates. It never changes: when its anchors move, there is a new one.
/// </summary>
public sealed partial class Room
{
    /// <summary>Copies the planes and boxes.</summary>
    public Room(IEnumerable<RoomPlane> planes, IEnumerable<RoomBox>? boxes = null)
    {
        Planes =
        [
            .. planes.Select(plane =>
                plane with
                {
                    Pose = plane.Pose.Checked(nameof(planes)),
                    Size = Require.Size(new Vector3(plane.Size, 0), nameof(planes)).AsVector2(),
                }
            ),
        ];
        Boxes =
        [
            .. (boxes ?? []).Select(box =>
                box with
                {
                    Pose = box.Pose.Checked(nameof(boxes)),
                    Size = Require.Size(box.Size, nameof(boxes)),
                }
            ),
        ];
    }

    /// <summary>Walls, floor, ceiling, windows, doors, pictures and the tops of furniture.</summary>
    public IReadOnlyList<RoomPlane> Planes { get; }

    /// <summary>Furniture.</summary>
    public IReadOnlyList<RoomBox> Boxes { get; }

    /// <summary>All of the room's surfaces, if they were scanned. Its fronts face the air.</summary>
    public Mesh? Mesh { get; init; }

    /// <summary>Where <see cref="Mesh"/> stands.</summary>
    public Pose MeshPose
    {
        get;
        init => field = value.Checked(nameof(MeshPose));
    } = Pose.Identity;

    /// <summary>The full path of its file, or null if it was made in code.</summary>
    internal string? LoadedFrom { get; set; }
}

/// <summary>A real rectangle.</summary>
/// <param name="Label">What it is.</param>
/// <param name="Pose">Its middle. It lies in the XY plane and faces +Z, into the room, as a portal does.</param>
/// <param name="Size">In metres.</param>
public readonly record struct RoomPlane(RoomLabel Label, Pose Pose, Vector2 Size)
{
    /// <summary>In its own coordinates.</summary>
    internal Bounds Bounds => new(new Vector3(-Size / 2, 0), new Vector3(Size / 2, 0));
}

/// <summary>The box around a real thing.</summary>
/// <param name="Label">What it is.</param>
/// <param name="Pose">Its middle, with +Y up.</param>
/// <param name="Size">In metres.</param>
public readonly record struct RoomBox(RoomLabel Label, Pose Pose, Vector3 Size);

/// <summary>What a part of a room is.</summary>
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
