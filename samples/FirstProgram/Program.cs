using Oriel;
using Oriel.Displays;
using Oriel.Sensing;

var scene = new Scene { Camera = { Pose = Pose.LookAt(new(0, 1.6f, 0), new(0, 1.2f, -3)), FovYDegrees = 60 } };
var ball = new Model(Mesh.Sphere, new Material { Color = new(1, 0.1f, 0.05f) });
scene.Main.Add(ball, new(-0.9f, 0.6f, -2.7f)); // behind the real sofa
scene.Main.Add(ball, new(0.6f, 1.9f, -6)); // outside the real window
scene.Main.Add(new Portal(width: 2.2f, height: 1.4f) { Position = new(0, 1.65f, -3) });

using var display = new OffscreenDisplay(new() { Environment = new SimulatedRoom() });
using var renderer = new Renderer(display);
renderer.RenderFrame(scene);
display.ReadPicture().Save("first.png");
