"""Names for the synthetic exam session. The university, its modules and its rooms are made up."""

# Code: (department, topics). A student's elective comes from the next department in this order.
SUBJECTS = {
    "MATH": (
        "Mathematics",
        "Linear Algebra, Real Analysis, Probability, Differential Equations, Number Theory, Geometry, "
        "Numerical Methods, Combinatorics",
    ),
    "COMP": (
        "Computer Science",
        "Algorithms, Programming, Databases, Operating Systems, Networks, Machine Learning, Compilers, "
        "Computer Graphics",
    ),
    "ENGR": (
        "Engineering",
        "Solid Mechanics, Fluid Dynamics, Circuits, Materials, Control Systems, Signal Processing, "
        "Structural Design, Robotics",
    ),
    "PHYS": (
        "Physics",
        "Mechanics, Electromagnetism, Quantum Physics, Thermodynamics, Optics, Astrophysics, Relativity, "
        "Particle Physics",
    ),
    "CHEM": (
        "Chemistry",
        "Organic Chemistry, Inorganic Chemistry, Physical Chemistry, Spectroscopy, Catalysis, Polymers, "
        "Electrochemistry, Drug Design",
    ),
    "BIOL": (
        "Biology",
        "Cell Biology, Genetics, Biochemistry, Ecology, Evolution, Microbiology, Immunology, Plant Science",
    ),
    "PSYC": (
        "Psychology",
        "Cognition, Research Methods, Social Psychology, Child Development, Perception, Neuroscience, "
        "Personality, Mental Health",
    ),
    "ECON": (
        "Economics",
        "Microeconomics, Macroeconomics, Econometrics, Game Theory, Public Finance, International Trade, "
        "Labour Economics, Banking",
    ),
    "LAWS": (
        "Law",
        "Contract Law, Criminal Law, Public Law, Tort, Land Law, Human Rights, Company Law, Evidence",
    ),
    "HIST": (
        "History",
        "Medieval Europe, Modern Europe, Historiography, Ancient Rome, East Asian History, African History, "
        "Economic History, History of Science",
    ),
    "ENGL": (
        "English",
        "Poetry, The Novel, Literary Theory, Drama, Old English, World Literature, Linguistics, Rhetoric",
    ),
    "PHIL": (
        "Philosophy",
        "Logic, Ethics, Metaphysics, Epistemology, Aesthetics, Philosophy of Mind, Political Philosophy, "
        "Ancient Philosophy",
    ),
}

TITLES_BY_YEAR = ("{} I", "{} II", "{} III")

# (id, title, building, seats) of one site, the largest first.
ROOMS = (
    ("SPORT", "Sports Hall", "Sports Centre", 420),
    ("GREAT", "Great Hall", "Old College", 320),
    ("ASSEM", "Assembly Room", "Old College", 240),
    ("EXHIB", "Exhibition Hall", "Conference Centre", 200),
    ("READ", "Reading Room", "Library", 160),
    ("DRAW", "Drawing Office", "Engineering Building", 130),
    ("GYM", "Old Gymnasium", "Sports Centre", 120),
    ("GALL", "Long Gallery", "Old College", 90),
    ("SEM-A", "Seminar Room A", "Library", 70),
    ("SEM-B", "Seminar Room B", "Library", 50),
)
HIRED_BUILDING = "Conference Centre"
