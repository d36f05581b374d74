namespace Oriel.Files;

/// <summary>
/// Reads the anchors of an MR Utility Kit room, in Unity's or in Unreal's coordinate system. Both are left-handed, and
/// Unreal's is in centimetres.
/// </summary>
internal sealed class MrukScan(JsonValue coordinateSystem, RoomBuilder room)
{
    private readonly bool _isUnreal = coordinateSystem.Choice("Unity", "Unreal") == 1;

    private float MetresPerUnit => _isUnreal ? 0.01f : 1;

    public void Read(IReadOnlyList<JsonValue> anchors)
    {
        foreach (var json in anchors)
        {
            ReadAnchor(json);
        }
    }

    private void ReadAnchor(JsonValue json)
    {
        var transform = json.Required("Transform");
        var position = ToRoomAxes(transform.Required("Translation").Vector()) * MetresPerUnit;
        var rotation = ToRotation(transform.Required("Rotation").Vector());
        var scale = Vector3.Abs(ToAnchorAxes(transform["Scale"]?.Vector() ?? Vector3.One)) * MetresPerUnit;
        var anchor = new Pose(position, rotation);

        var labelNames = json["SemanticClassifications"]?.Items().Select(name => name.Text()) ?? [];
        var label = room.LabelOf(labelNames);

        if (json["PlaneBounds"] is { } plane)
        {
            var min = ReadPlanePoint(plane.Required("Min"), scale);
            var max = ReadPlanePoint(plane.Required("Max"), scale);
            room.AddPlane(label, anchor, min, max);
        }

        if (json["VolumeBounds"] is { } box)
        {
            var min = ReadPoint(box.Required("Min"), scale);
            var max = ReadPoint(box.Required("Max"), scale);
            room.AddBox(label, anchor, min, max);
        }

        if (json["GlobalMesh"] is { } mesh)
            ReadMesh(mesh, anchor, scale);
    }

    private void ReadMesh(JsonValue mesh, Pose anchor, Vector3 scale)
    {
        var positions = mesh.Required("Positions").Items();
        var indexList = mesh.Required("Indices");
        RoomFile.CheckLimits(room, newVertices: positions.Count, newPlanes: 0, mesh);

        int[] indices = [.. indexList.Items().Select(index => index.Integer(0, int.MaxValue))];
        RoomFile.CheckTriangles(indexList, indices, positions.Count);

        // The change of handedness is a reflection, which reverses the winding of every triangle.
        Array.Reverse(indices);
        room.AddMesh(anchor, positions.Select(position => ReadPoint(position, scale)), indices);
    }

    private Vector3 ReadPoint(JsonValue json, Vector3 scale) => ToAnchorAxes(json.Vector()) * scale;

    private Vector2 ReadPlanePoint(JsonValue json, Vector3 scale) =>
        new Vector2(json.Numbers(2)) * new Vector2(_isUnreal ? scale.X : -scale.X, scale.Y);

    private Vector3 ToRoomAxes(Vector3 point) =>
        _isUnreal ? new Vector3(point.Y, point.Z, -point.X) : new Vector3(point.X, point.Y, -point.Z);

    /// <summary>
    /// Converts a point in an anchor's own axes. Unity's anchors face along +Z, as Oriel's planes do, so it is their X
    /// that is negated.
    /// </summary>
    private Vector3 ToAnchorAxes(Vector3 point) => _isUnreal ? ToRoomAxes(point) : point with { X = -point.X };

    /// <summary>
    /// Converts Euler angles. Both engines give pitch, yaw and roll, and apply roll first. For Unity, the half turn
    /// makes up for <see cref="ToAnchorAxes"/> negating X in place of Z.
    /// </summary>
    private Quaternion ToRotation(Vector3 degrees)
    {
        var radians = Vector3.DegreesToRadians(degrees);
        return _isUnreal
            ? Quaternion.CreateFromYawPitchRoll(-radians.Y, radians.X, -radians.Z)
            : Quaternion.CreateFromYawPitchRoll(-radians.Y, -radians.X, radians.Z)
                * Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI);
    }
}
