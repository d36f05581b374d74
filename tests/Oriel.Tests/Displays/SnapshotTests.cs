using Oriel.Planning;

namespace Oriel.Tests;

public class SnapshotTests
{
    [Fact]
    public void TakingASnapshotChangesNoFieldOfTheScene()
    {
        var scene = new Scene { Room = new Room([new RoomPlane(RoomLabel.Window, At(0, 1, -3), Vector2.One)]) };
        scene.Main.Lights.Add(new Light(LightType.Directional) { CastsShadows = true });
        var figure = scene.Main.Add(Model.Load(Repository.File("tests/files/scene-version-1/figure.gltf")), default);
        figure.Play(figure.Model.AnimationNames[0], fadeSeconds: 1);
        figure.Opacity = 0.5f;
        figure.Transparency = Transparency.Masked;
        figure.ReceivesShadows = ShadowReceiving.Uniform;
        var before = Fields.Of(scene);

        var snapshot = new Snapshot();
        var builder = new SnapshotBuilder(resident: null);
        builder.Capture(scene, timeSeconds: 0.25, snapshot);
        builder.Capture(scene, timeSeconds: 0.5, snapshot);

        Assert.Equal(1, snapshot.Contents.Objects[0].DitherPattern);
        Assert.Contains(snapshot.Portals.ToArray(), portal => !portal.Leads);
        Assert.Equal(before, Fields.Of(scene));
    }

    [Fact]
    public void AnObjectKeepsItsDitherPatternAsOthersComeAndGo()
    {
        var scene = new Scene();
        var first = AddDithered(scene);
        AddDithered(scene);
        var snapshot = new Snapshot();
        var builder = new SnapshotBuilder(resident: null);
        builder.Capture(scene, timeSeconds: 0, snapshot);
        int[] before = PatternsOf(snapshot);

        first.Enabled = false;
        AddDithered(scene);
        builder.Capture(scene, timeSeconds: 1, snapshot);
        int[] after = PatternsOf(snapshot);

        Assert.Equal(before[1], after[0]);
        Assert.Distinct([before[0], before[1], after[1]]);

        static SceneObject AddDithered(Scene scene) =>
            scene.Main.Add(new SceneObject(new Model(Mesh.Box)) { Opacity = 0.5f, Transparency = Transparency.Masked });

        static int[] PatternsOf(Snapshot snapshot) =>
            [.. snapshot.Contents.Objects.ToArray().Select(each => each.DitherPattern)];
    }
}
