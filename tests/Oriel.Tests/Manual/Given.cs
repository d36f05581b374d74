// Compiled with the manual's samples, and not with the tests: what a sample may use without making it.
using Oriel;
using Oriel.OpenXR;

public class Given : IDisposable
{
    private Headset? _headset;

    public Given()
    {
        SceneObject Thing() => scene.Main.Add(new Model(Mesh.Sphere), new(0, 1.5f, -3));
        avatar = Thing();
        lantern = Thing();
        vase = Thing();
    }

    public Scene scene { get; } = new();

    protected SceneObject avatar { get; }

    protected SceneObject lantern { get; }

    protected SceneObject vase { get; }

    protected Headset headset => _headset ??= Headset.Open();

    public void Dispose() => _headset?.Dispose();
}
