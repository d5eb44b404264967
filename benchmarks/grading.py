def a_class_of_100():
    pass
