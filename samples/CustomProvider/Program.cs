// Draws a scene file with a custom display provider, and saves a picture for red and cyan glasses.

using CustomProvider;
using Oriel;

if (args is not [var scenePath, var picturePath])
{
    Console.Error.WriteLine("usage: CustomProvider SCENE.json OUT.png");
    return 2;
}

var scene = Scene.Load(scenePath);

// A renderer takes any IDisplayProvider, and asks it what to draw in each frame.
using var display = new AnaglyphDisplay(width: 640, height: 480);
using var renderer = new Renderer(display);
renderer.Run(scene, update: null, frames: 3);

display.ReadAnaglyph().Save(picturePath);
return 0;
