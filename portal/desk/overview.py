from django.shortcuts import render
from portal.desk.access import judges_only

def index(request):
    return render(request, "admin/base.html")

@judges_only
def desk(request, contest):
    return render(request, "desk/base.html", {"contest": contest})
