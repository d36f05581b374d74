// Casts a ray against the real world in each frame, and rests a ball on the surface in the middle of the view.

using System.Numerics;
using Oriel;
using Oriel.Sensing;
using Oriel.Viewer;

const float RadiusMetres = 0.06f;

// Confidence falls at edges and holes in the depth image, where a hit's normal is unreliable.
const float MinConfidence = 0.7f;

// Ray casts are off by default, because they need each depth image to be read back from the GPU.
var scene = new Scene { RayCasts = true };
scene.Camera.Pose = Pose.LookAt(new Vector3(0, 1.6f, 0), new Vector3(0.2f, 0.44f, -1.65f));
scene.Camera.FovYDegrees = 60;

// The ball stays hidden until a ray has hit something.
var red = new Material { Color = new(1, 0.02f, 0.02f) };
var ball = scene.Main.Add(new Model(Mesh.Sphere, red));
ball.Scale = new Vector3(2 * RadiusMetres);
ball.Enabled = false;

using var room = new SimulatedRoom(hand: false);
DesktopViewer.Run(scene, Update, new ViewerOptions { Title = "Ray casts", Environment = room });

void Update(Frame frame)
{
    var forward = Vector3.Transform(-Vector3.UnitZ, frame.Head.Rotation);
    if (frame.CastRay(frame.Head.Position, forward) is { Confidence: > MinConfidence } hit)
    {
        ball.Position = hit.Point + hit.Normal * RadiusMetres;
        ball.Enabled = true;
    }
}
