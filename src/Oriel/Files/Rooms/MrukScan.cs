namespace Oriel.Files;

/// <summary>
/// Reads the anchors of an MR Utility Kit room. Both of its coordinate systems are left-handed, and Unreal's is in
/// centimetres.
/// </summary>
internal sealed class MrukScan(JsonValue coordinateSystem, RoomBuilder room)
{
    private readonly bool _isUnreal = coordinateSystem.Choice("Unity", "Unreal") == 1;

    private float MetresPerUnit => _isUnreal ? 0.01f : 1;

    public void Read(IReadOnlyList<JsonValue> anchors)
    {
        foreach (var json in anchors)
        {
            var transform = json.Required("Transform");
            var anchor = new Pose(
                InRoom(transform.Required("Translation").Vector()) * MetresPerUnit,
                Rotation(transform.Required("Rotation").Vector())
            );
            var scale = Vector3.Abs(InAnchor(transform["Scale"]?.Vector() ?? Vector3.One)) * MetresPerUnit;
            var label = room.LabelOf(json["SemanticClassifications"]?.Items().Select(name => name.Text()) ?? []);
            Vector3 Point(JsonValue point) => InAnchor(point.Vector()) * scale;
            Vector2 Corner(JsonValue corner) =>
                new Vector2(corner.Numbers(2)) * new Vector2(_isUnreal ? scale.X : -scale.X, scale.Y);

            if (json["PlaneBounds"] is { } plane)
                room.AddPlane(label, anchor, Corner(plane.Required("Min")), Corner(plane.Required("Max")));
            if (json["VolumeBounds"] is { } box)
                room.AddBox(label, anchor, Point(box.Required("Min")), Point(box.Required("Max")));
            if (json["GlobalMesh"] is not { } mesh)
                continue;

            // Mirrored into our axes, a front winds the other way.
            var positions = mesh.Required("Positions").Items();
            var indices = mesh.Required("Indices");
            RoomFile.CheckGrowth(room, positions.Count, 0, mesh);
            room.AddMesh(
                anchor,
                positions.Select(Point),
                RoomFile
                    .Triangles(
                        indices,
                        [.. indices.Items().Select(index => index.Whole(0, int.MaxValue))],
                        positions.Count
                    )
                    .Reverse()
            );
        }
    }

    private Vector3 InRoom(Vector3 point) => _isUnreal ? new(point.Y, point.Z, -point.X) : point with { Z = -point.Z };

    /// <summary>Unity's anchors face along +Z already, so it is their x that is negated.</summary>
    private Vector3 InAnchor(Vector3 point) => _isUnreal ? InRoom(point) : point with { X = -point.X };

    /// <summary>
    /// Both give pitch, yaw and roll, and apply roll first. The half turn makes up for negating x in place of z.
    /// </summary>
    private Quaternion Rotation(Vector3 degrees)
    {
        var radians = Vector3.DegreesToRadians(degrees);
        return _isUnreal
            ? Quaternion.CreateFromYawPitchRoll(-radians.Y, radians.X, -radians.Z)
            : Quaternion.CreateFromYawPitchRoll(-radians.Y, -radians.X, radians.Z)
                * Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI);
    }
}
