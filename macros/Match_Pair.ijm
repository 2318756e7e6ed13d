// Matches two images by the landmarks in the .roi files beside them, and saves the results.
// Without an argument it asks for the files. Headless:
//   fiji --headless -batch Match_Pair.ijm "center.jpg|left.jpg|results"

paths = split(getArgument(), "|");
if (paths.length == 0) {
    fixedPath = File.openDialog("Fixed image");
    movingPath = File.openDialog("Moving image");
    paths = newArray(fixedPath, movingPath, getDirectory("Folder for the results"));
}
if (paths.length != 3)
    exit("Give three paths as FIXED|MOVING|FOLDER.");

run("Match Retinal Landmarks...",
    "results " + openAs("fixed", paths[0]) + openAs("moving", paths[1]) + option("output", paths[2]));
print("Pairs: " + nResults);

// Opens an image, and returns the options that name it and its landmarks.
function openAs(side, path) {
    // Images are passed by title, and files from two folders may share a name.
    taken = isOpen(File.getName(path));
    open(path);
    if (taken)
        rename(side + "-" + getTitle());
    landmarks = substring(path, 0, lastIndexOf(path, ".")) + ".roi";
    return "" + option(side, getTitle()) + option(side + "landmarks", landmarks);
}

function option(key, value) {
    if (indexOf(value, "] ") >= 0)
        exit("ImageJ cannot pass a name with \"] \" in it. Rename " + value);
    return key + "=[" + value + "] ";
}
