using System.Numerics;
using Oriel;
using Oriel.Sensing;
using Oriel.Viewer;

// A ball rests on whatever real surface is in the middle of the view.
const float RadiusMetres = 0.06f;
var scene = new Scene
{
    RayCasts = true,
    Camera = { Pose = Pose.LookAt(new Vector3(0, 1.6f, 0), new Vector3(0.2f, 0.44f, -1.65f)), FovYDegrees = 60 },
};
var ball = scene.Main.Add(
    new SceneObject(new Model(Mesh.Sphere, new Material { Color = new(1, 0.02f, 0.02f) }))
    {
        Scale = new Vector3(2 * RadiusMetres),
        Enabled = false,
    }
);

using var room = new SimulatedRoom(hand: false);
DesktopViewer.Run(scene, Update, new ViewerOptions { Title = "Ray casts", Environment = room });

void Update(Frame frame)
{
    var forward = Vector3.Transform(-Vector3.UnitZ, frame.Head.Rotation);
    if (frame.CastRay(frame.Head.Position, forward) is { Confidence: > 0.7f } hit)
    {
        ball.Position = hit.Point + hit.Normal * RadiusMetres;
        ball.Enabled = true;
    }
}
