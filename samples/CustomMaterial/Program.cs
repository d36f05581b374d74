// Draws two planets with one custom shader, and saves the picture as planets.png. One planet is behind the real sofa,
// and the other is seen through a portal in the real window.

using System.Numerics;
using Oriel;
using Oriel.Displays;
using Oriel.Sensing;

// A shader's parameters are the uniforms of its GLSL file. A clone shares the code, and has its own values.
var earthShader = MaterialShader.Load(Path.Combine(AppContext.BaseDirectory, "planet.glsl"));
var giantShader = earthShader.Clone();
giantShader.Set("bands", 1);
giantShader.Set("low", new Vector3(0.33f, 0.08f, 0.03f));
giantShader.Set("high", new Vector3(0.9f, 0.76f, 0.52f));

var scene = new Scene();
scene.Camera.Pose = Pose.LookAt(new Vector3(0, 1.6f, 0), new Vector3(0, 1.3f, -3));
scene.Camera.FovYDegrees = 60;

// The main space is the room itself, so real objects hide this planet.
scene.Main.Add(Planet(earthShader, position: new(-0.6f, 0.9f, -2.55f), diameterMetres: 0.8f));

// The gas giant is in a second space, which a portal of the window's size shows.
var outerSpace = scene.AddSpace("space");
outerSpace.Grading.Tonemap = Tonemap.Aces;
outerSpace.Add(Planet(giantShader, position: new(1.5f, 2, -8), diameterMetres: 4));
scene.Main.Add(new Portal(width: 2.2f, height: 1.4f) { Position = new(0, 1.65f, -3), To = outerSpace });

using var room = new SimulatedRoom(hand: false);
using var display = new OffscreenDisplay(new OffscreenOptions { Environment = room, Size = new(640, 480) });
using var renderer = new Renderer(display);
renderer.RenderFrame(scene);
display.ReadPicture().Save("planets.png");

static SceneObject Planet(MaterialShader shader, Vector3 position, float diameterMetres)
{
    var model = new Model(Mesh.Sphere, new Material { Shader = shader });
    return new SceneObject(model) { Position = position, Scale = new Vector3(diameterMetres) };
}
