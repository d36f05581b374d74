using System.Numerics;
using Oriel;
using Oriel.Displays;
using Oriel.Sensing;

// One shader and two sets of values: a planet behind the real sofa, and a gas giant through a portal in the real
// window.
var earth = MaterialShader.Load(Path.Combine(AppContext.BaseDirectory, "planet.glsl"));
var giant = earth.Clone();
giant.Set("bands", 1);
giant.Set("low", new Vector3(0.33f, 0.08f, 0.03f));
giant.Set("high", new Vector3(0.9f, 0.76f, 0.52f));

var scene = new Scene
{
    Camera = { Pose = Pose.LookAt(new Vector3(0, 1.6f, 0), new Vector3(0, 1.3f, -3)), FovYDegrees = 60 },
};
var space = scene.AddSpace("space");
space.Grading.Tonemap = Tonemap.Aces;
scene.Main.Add(new Portal(2.2f, 1.4f) { Position = new(0, 1.65f, -3), To = space });
scene.Main.Add(
    new SceneObject(new Model(Mesh.Sphere, new Material { Shader = earth }))
    {
        Position = new(-0.6f, 0.9f, -2.55f),
        Scale = new(0.8f),
    }
);
space.Add(
    new SceneObject(new Model(Mesh.Sphere, new Material { Shader = giant }))
    {
        Position = new(1.5f, 2, -8),
        Scale = new(4),
    }
);

using var room = new SimulatedRoom(hand: false);
using var display = new OffscreenDisplay(new OffscreenOptions { Environment = room, Size = new(640, 480) });
using var renderer = new Renderer(display);
renderer.RenderFrame(scene);
display.ReadPicture().Save("planets.png");
