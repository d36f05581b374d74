using System.Text.Json.Nodes;
using Oriel.Planning;

namespace Oriel.Tests;

/// <summary>
/// Reading room scans. Windows are worked out here a second way: with matrices, in each file's own axes.
/// </summary>
public class ScanFileTests : TestBase
{
    /// <summary>With the counts of windows and doors that the scans' publisher gives.</summary>
    public static TheoryData<string, int, int> Scans =>
        new()
        {
            { "iwer_sem/living_room", 2, 0 },
            { "iwer_sem/meeting_room", 5, 1 },
            { "iwer_sem/music_room", 2, 1 },
            { "iwer_sem/office_large", 1, 3 },
            { "iwer_sem/office_small", 1, 1 },
            { "mruk/MeshBedroom1", 1, 3 },
            { "mruk/MeshBedroom3", 0, 3 },
            { "mruk/MeshLivingRoom2", 5, 2 },
            { "mruk/MeshOffice1", 1, 2 },
            { "mruk/Bedroom01", 3, 2 },
            { "mruk/HiFiScene", 0, -1 },
        };

    [Theory]
    [MemberData(nameof(Scans))]
    public void EveryWindowIsAPortalInItsPlaceThatFacesIntoTheRoom(string name, int windows, int doors)
    {
        string path = Repository.Data($"rooms/{name}.json");
        var scene = new Scene { Room = Room.Load(path, Log) };
        Assert.Empty(Log.Lines);
        var snapshot = Snapshot.Of(scene);
        var expected = WindowsIn(JsonNode.Parse(File.ReadAllText(path))).ToList();
        Assert.Equal((windows, windows), (expected.Count, snapshot.Portals.Length));
        var solid = scene.Room.Planes.Where(plane => plane.Label is RoomLabel.Floor or RoomLabel.Wall);
        var invisible = scene.Room.Planes.Where(plane => plane.Label == RoomLabel.InvisibleWall);
        var madeSolid = invisible.Select(plane => plane with { Label = RoomLabel.Wall });
        var walls = new ScannedScenery(new Room(solid.Concat(madeSolid)));
        foreach (var (portal, corners) in snapshot.Portals.ToArray().Zip(expected))
        {
            var matrix = snapshot.Items[portal.Item].Matrix;
            foreach (var corner in Corners(new(-0.5f), new(0.5f)))
            {
                Assert.Contains(corners, other => Vector3.Distance(other, Vector3.Transform(corner, matrix)) < 0.001f);
            }
            Assert.True(StandingPlace.IsInside(walls, matrix.Translation + portal.Plane.AsVector3() * 0.15f));
            Assert.False(StandingPlace.IsInside(walls, matrix.Translation - portal.Plane.AsVector3() * 0.15f));
        }

        scene.Windows.Doors = true;
        snapshot = Snapshot.Of(scene);
        if (doors >= 0)
            Assert.Equal(windows + doors, snapshot.Portals.Length);
    }

    [Theory]
    [MemberData(nameof(Scans))]
    public void PlanesBoxesAndTheMeshAgreeAndThereIsAPlaceToStand(string name, int windows, int doors)
    {
        var room = Room.Load(Repository.Data($"rooms/{name}.json"));
        var floor = room
            .Planes.Where(plane => plane.Label == RoomLabel.Floor)
            .MaxBy(plane => plane.Size.X * plane.Size.Y)
            .Pose;
        Assert.Equal(1, Vector3.Transform(Vector3.UnitZ, floor.Rotation).Y, 0.01);
        Assert.All(room.Boxes, box => Assert.Equal(1, Vector3.Transform(Vector3.UnitY, box.Pose.Rotation).Y, 0.01));
        Assert.All(room.Boxes.Where(box => box.Label is RoomLabel.Table or RoomLabel.Bed), box =>
            Assert.Equal(floor.Position.Y, box.Pose.Position.Y - box.Size.Y / 2, 0.1)
        );

        using var simulated = SimulatedRoom.Of(room);
        var eye = simulated.Start;
        float[] seen = simulated.TrueDepth(new Viewpoint(eye, FieldOfView.Symmetric(90, 1)), 32, 32, 0);
        Assert.Equal(floor.Position.Y + 1.6, eye.Position.Y, 0.01);
        Assert.InRange(seen.Min(), 0.3, 3);
        Assert.True(windows == 0 || seen.Count(float.IsInfinity) >= 10, "no window is in view");
        if (room.Mesh is not { } mesh)
            return;

        (bool IsFront, float Height) Cast(Vector3 direction)
        {
            float reach = 100;
            int triangle = mesh.Tree.Cast(eye.Position, direction, ref reach);
            if (triangle < 0)
                return (false, 9);

            var corner = mesh.Tree.Corner(triangle, 0);
            var normal = Vector3.Cross(mesh.Tree.Corner(triangle, 1) - corner, mesh.Tree.Corner(triangle, 2) - corner);
            return (Vector3.Dot(direction, normal) < 0, corner.Y);
        }

        // Seen from inside, the mesh shows its fronts, and its floor is the floor plane's.
        var random = new Random(doors);
        var hits = Enumerable.Range(0, 200).Select(_ => Cast(random.NextVector(-1, 1))).ToList();
        Assert.InRange(hits.Count(hit => hit.IsFront), 190, 200);
        Assert.Equal(floor.Position.Y, hits.Select(hit => hit.Height).Order().ElementAt(3), 0.07);
    }

    [Theory]
    [InlineData("Unity", "[1, 1.5, 3]", "[0, 180, 0]", "[-0.2, -0.5]", "[1, 0.5]", 0.6f, -3)]
    [InlineData("unreal", "[300, 100, 150]", "[0, 360, 0]", "[-20, -50]", "[100, 50]", 1.4f, -3)]
    public void AWindowOffItsAnchorLandsWhereItsAxesSay(
        string system,
        string translation,
        string rotation,
        string min,
        string max,
        float x,
        float z
    )
    {
        // In both, the anchor is 3 m ahead and 1 m to the right. Unity's has been turned round, so its own x runs to
        // the left.
        var window = Assert.Single(
            Room.Load(
                Write(
                    "room.json",
                    Mruk(
                        system,
                        $$"""
                        "Transform": { "Translation": {{translation}}, "Rotation": {{rotation}} },
                        "PlaneBounds": { "Min": {{min}}, "Max": {{max}} }
                        """
                    )
                )
            ).Planes
        );
        Assert.Equal(RoomLabel.Window, window.Label);
        Assert.InRange(
            Vector3.Distance(window.Pose.Transform(new Vector3(window.Size / 2, 1)), new Vector3(x + 0.6f, 2, z + 1)),
            0,
            1e-4
        );
    }

    [Fact]
    public void ALabelIsReadInAnyCaseAndAnUnknownOneIsReported()
    {
        string text = Mruk(
            "Unity",
            """
            "Transform": { "Translation": [0, 0, 0], "Rotation": [0, 0, 0] },
            "PlaneBounds": { "Min": [0, 0], "Max": [1, 1] }
            """
        );
        Assert.Equal(
            RoomLabel.Window,
            Room.Load(Write("room.json", text.Replace("WINDOW_FRAME", " window_frame")), Log).Planes[0].Label
        );
        Assert.Equal(
            RoomLabel.Other,
            Room.Load(Write("room.json", text.Replace("WINDOW_FRAME", "WINDOW")), Log).Planes[0].Label
        );
        Assert.EndsWith("taken as OTHER: \"WINDOW\"", Assert.Single(Log.Lines));
    }

    [Theory]
    [InlineData("[]", "this is no room scan")]
    [InlineData("""{ "objects": [] }""", "this is no room scan")]
    [InlineData("""{ "spatialEntities": [{}] }""", "the scan is empty")]
    [InlineData("""{ "Rooms": [], "CoordinateSystem": "Godot" }""", "CoordinateSystem: unknown value")]
    [InlineData(
        """{ "spatialEntities": [{ "bounded2D_META": {} }] }""",
        "spatialEntities[0]: the entity has a shape, but no"
    )]
    [InlineData(
        """{ "spatialEntities": [{ PLACE, "triangleMesh_META": { "vertices": "?", "indices": "" } }] }""",
        "vertices: this is not valid base64"
    )]
    [InlineData(
        """{ "spatialEntities": [{ PLACE, "triangleMesh_META": { "vertices": "AAAA", "indices": "" } }] }""",
        "3 bytes do not make whole vertices"
    )]
    [InlineData(
        """
            { "spatialEntities": [{ PLACE, "triangleMesh_META": { "vertices": "////////////////", "indices": "" } }] }
            """,
        "vertex 0 is not finite"
    )]
    [InlineData(
        """
            { "spatialEntities": [
              { PLACE, "triangleMesh_META": { "vertices": "AAAAAAAAAAAAAAAA", "indices": "AAAAAAAAAAAJAAAA" } }
            ] }
            """,
        "index 2 is 9, and there are only 1 vertices"
    )]
    public void ABrokenScanIsOneClearError(string text, string message)
    {
        const string Place = """
            "locatable_META": {
              "position": { "x": 0, "y": 0, "z": 0 },
              "orientation": { "x": 0, "y": 0, "z": 0, "w": 1 }
            }
            """;
        string path = Write("broken.json", text.Replace("PLACE", Place));
        string error = Assert.Throws<InputException>(() => Room.Load(path)).Message;
        Assert.StartsWith(path, error);
        Assert.Contains(message, error);
    }

    private static string Mruk(string system, string anchor) =>
        $$"""
            {
              "CoordinateSystem": "{{system}}",
              "Rooms": [{ "Anchors": [{ "SemanticClassifications": ["WINDOW_FRAME"], {{anchor}} }] }]
            }
            """;

    private static Vector3[] Corners(Vector2 min, Vector2 max) =>
        [new(min, 0), new(min.X, max.Y, 0), new(max, 0), new(max.X, min.Y, 0)];

    private static IEnumerable<Vector3[]> WindowsIn(JsonNode file)
    {
        static float[] Of(JsonNode node) =>
            [
                .. (node is JsonArray list ? list : node.AsObject().Select(pair => pair.Value)).Select(value =>
                    (float)value
                ),
            ];
        var entities = file["spatialEntities"]?.AsArray() ?? [];
        foreach (var entity in entities.Where(entity => (string)entity["semanticLabel_META"] == "WINDOW_FRAME"))
        {
            Vector2 offset = new(Of(entity["bounded2D_META"]["offset"]));
            Vector2 extent = new(Of(entity["bounded2D_META"]["extent"]));
            var turn = Matrix4x4.CreateFromQuaternion(
                new Vector4(Of(entity["locatable_META"]["orientation"])).AsQuaternion()
            );
            yield return Array.ConvertAll(Corners(offset, offset + extent), corner =>
                Vector3.Transform(new Vector3(corner.X, 0, corner.Y), turn)
                + new Vector3(Of(entity["locatable_META"]["position"]))
            );
        }

        var anchors = file["Rooms"]?[0]["Anchors"].AsArray() ?? [];
        foreach (var anchor in anchors.Where(anchor => (string)anchor["SemanticClassifications"][0] == "WINDOW_FRAME"))
        {
            Vector3 at = new(Of(anchor["Transform"]["Translation"]));
            Vector3 angles = Vector3.DegreesToRadians(new(Of(anchor["Transform"]["Rotation"])));
            var unity =
                Matrix4x4.CreateRotationZ(angles.Z)
                * Matrix4x4.CreateRotationX(angles.X)
                * Matrix4x4.CreateRotationY(angles.Y);
            var unreal =
                Matrix4x4.CreateRotationX(-angles.Z)
                * Matrix4x4.CreateRotationY(-angles.X)
                * Matrix4x4.CreateRotationZ(angles.Y);
            yield return Array.ConvertAll(
                Corners(new(Of(anchor["PlaneBounds"]["Min"])), new(Of(anchor["PlaneBounds"]["Max"]))),
                corner =>
                    (string)file["CoordinateSystem"] == "Unity"
                        ? (Vector3.Transform(corner, unity) + at) * new Vector3(1, 1, -1)
                    : (Vector3.Transform(new Vector3(0, corner.X, corner.Y), unreal) + at) / 100 is var point
                        ? new Vector3(point.Y, point.Z, -point.X)
                    : default
            );
        }
    }
}
