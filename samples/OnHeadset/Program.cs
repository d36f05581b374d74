using Oriel;
using Oriel.OpenXR;

var scene = new Scene();
var ball = scene.Main.Add(new Model(Mesh.Sphere, new Material { Color = new(1, 0.1f, 0.05f) }));
scene.Main.Add(new Portal(width: 2.2f, height: 1.4f) { Position = new(0, 1.65f, -3) });

using var headset = Headset.Open();
headset.Run(scene, frame => ball.Position = new(MathF.Sin(frame.Time), 1.9f, -6));
