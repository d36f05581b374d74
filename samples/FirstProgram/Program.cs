using System.Numerics;
using Oriel;
using Oriel.OpenXR;

var scene = new Scene();
var whale = scene.Main.Add(Model.Load("examples/models/whale.glb"), new Vector3(0, 1.5f, -8));
scene.Main.Add(new Portal(width: 2.2f, height: 1.4f) { Position = new(0, 1.65f, -3) });
using var headset = Headset.Open();
headset.Run(scene, frame => whale.Rotation = Quaternion.CreateFromYawPitchRoll(frame.Time / 4, 0, 0));
