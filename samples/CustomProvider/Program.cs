using CustomProvider;
using Oriel;

if (args is not [var scenePath, var picturePath])
{
    Console.Error.WriteLine("usage: CustomProvider SCENE.json OUT.png");
    return 2;
}

using var display = new AnaglyphDisplay(640, 480);
using var renderer = new Renderer(display);
renderer.Run(Scene.Load(scenePath), update: null, frames: 3);
display.Mix().Save(picturePath);
return 0;
